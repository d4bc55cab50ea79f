package dev.fourlink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.MethodModel;
import java.lang.reflect.AccessFlag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchitectureTest {
    /** Each may depend only on those before it. */
    private static final List<String> LAYERS = Stream.of(
                    "",
                    ".internal.resume",
                    ".internal.weave",
                    ".internal.access",
                    ".internal.input",
                    ".internal.batch",
                    ".internal.codec",
                    ".internal.reflect",
                    ".internal.algorithms",
                    ".internal.instructions",
                    ".grid",
                    ".internal.placing",
                    ".internal.kernel.ending",
                    ".internal.kernel.process",
                    ".internal.kernel.channel",
                    ".internal.kernel.deadlock",
                    ".internal.kernel.remote",
                    ".internal.kernel.launch",
                    ".csp",
                    ".stage",
                    ".flow",
                    ".internal.live",
                    ".internal.virtual",
                    ".machine",
                    ".internal.tasks",
                    ".internal.counting",
                    ".internal.rewriting",
                    ".internal.jcsp",
                    ".internal.relevance",
                    ".internal.states",
                    ".internal.snapshot",
                    ".internal.explore",
                    ".check",
                    ".jqwik",
                    ".internal.jqwik",
                    ".mapping",
                    ".internal.jmt",
                    ".model",
                    ".internal.engine.event",
                    ".internal.engine.queueing",
                    ".internal.engine.graph",
                    ".internal.engine.statistics",
                    ".internal.engine.coupling",
                    ".internal.engine.station",
                    ".internal.engine.run",
                    ".internal.engine.process",
                    ".internal.protocol.*",
                    ".simulation",
                    ".study",
                    ".internal.link",
                    ".internal.remote",
                    ".internal.spark",
                    ".internal.report",
                    ".internal.loading",
                    ".internal.build",
                    ".build",
                    ".internal.output",
                    ".report",
                    ".internal.cli.option",
                    ".hosts",
                    ".internal.cli.command",
                    ".internal.cli")
            .map(name -> "dev.fourlink" + name)
            .toList();

    private static JavaClasses main;

    /** Twins are left out. The weaver writes them, and has them call whichever classes it expects to meet. */
    @BeforeAll
    static void importTheClassesAsTheyWereCompiled(@TempDir Path folder) throws IOException {
        Path classes = Path.of("target/classes");
        ClassTransform noTwins = ClassTransform.dropping(member -> member instanceof MethodModel method
                && method.flags().has(AccessFlag.SYNTHETIC)
                && method.methodType().stringValue().contains("/resume/Workspace;)"));
        try (Stream<Path> files = Files.walk(classes.resolve("dev/fourlink"))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".class")).toList()) {
                Path copy = folder.resolve(classes.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.write(copy, ClassFile.of().transformClass(ClassFile.of().parse(file), noTwins));
            }
        }
        main = new ClassFileImporter().importPath(folder);
    }

    @Test
    void eachPackageDependsOnlyOnTheLayersBelowIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new))
                    .check(main);
        }
    }

    @Test
    void noPackagesImportEachOtherInACycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(main);
    }

    @Test
    void noProtocolUsesAnother() {
        slices().matching("..protocol.(*)").should().notDependOnEachOther().check(main);
    }

    @Test
    void everyPackageIsInALayer() {
        noClasses()
                .should()
                .resideOutsideOfPackages(LAYERS.toArray(String[]::new))
                .check(main);
    }

    @Test
    void modelsKnowNothingOfChannelsOrMachines() {
        noClasses()
                .that()
                .resideInAPackage("dev.fourlink.model")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..csp", "..machine", "..kernel..", "..grid", "org.jcsp..")
                .check(main);
    }

    @Test
    void onlyTheCommandLineAndItsReportsUseTheOptionalLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli..", "..output", "..report")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "me.tongfei..", "com.google.gson..", "org.eclipse..")
                .check(main);
    }

    @Test
    void onlyItsOwnPackagesNeedJqwik() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..jqwik")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..jqwik..")
                .check(main);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(main.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content()
                        .startsWith("/**"));
    }

    @Test
    void oneClassNamesAeronAndOneNamesSpark() {
        noClasses()
                .that()
                .haveNameNotMatching(".*[.]link[.]AeronTransport\\b.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.aeron..", "org.agrona..")
                .check(main);
        noClasses()
                .that()
                .haveNameNotMatching(".*[.]spark[.]Spark\\b.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(main);
    }
}

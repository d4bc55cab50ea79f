package dev.fourlink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
                    ".grid",
                    ".internal.placing",
                    ".internal.kernel.ending",
                    ".internal.kernel.process",
                    ".internal.kernel.channel",
                    ".internal.kernel.deadlock",
                    ".internal.kernel.remote",
                    ".internal.kernel.launch",
                    ".csp",
                    ".internal.live",
                    ".internal.virtual",
                    ".machine",
                    ".internal.rewriting",
                    ".internal.jcsp",
                    ".internal.explore",
                    ".check",
                    ".jqwik",
                    ".internal.jqwik",
                    ".mapping",
                    ".model",
                    ".internal.engine.event",
                    ".internal.engine.graph",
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
                    ".internal.cli.option",
                    ".internal.cli.command",
                    ".internal.cli")
            .map(name -> "dev.fourlink" + name)
            .toList();

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fourlink");

    @Test
    void eachPackageDependsOnlyOnTheLayersBelowIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new))
                    .check(MAIN);
        }
    }

    @Test
    void noPackagesImportEachOtherInACycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void noProtocolUsesAnother() {
        slices().matching("..protocol.(*)").should().notDependOnEachOther().check(MAIN);
    }

    @Test
    void everyPackageIsInALayer() {
        noClasses()
                .should()
                .resideOutsideOfPackages(LAYERS.toArray(String[]::new))
                .check(MAIN);
    }

    @Test
    void modelsKnowNothingOfChannelsOrMachines() {
        noClasses()
                .that()
                .resideInAPackage("dev.fourlink.model")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..csp", "..machine", "..kernel..", "..grid", "org.jcsp..")
                .check(MAIN);
    }

    @Test
    void onlyTheCommandLineAndItsReportsUseTheOptionalLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli..", "..output", "..report")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "me.tongfei..", "com.google.gson..", "org.eclipse..")
                .check(MAIN);
    }

    @Test
    void onlyItsOwnPackagesNeedJqwik() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..jqwik")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..jqwik..")
                .check(MAIN);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(MAIN.stream().map(JavaClass::getPackageName).distinct())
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
                .check(MAIN);
        noClasses()
                .that()
                .haveNameNotMatching(".*[.]spark[.]Spark\\b.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(MAIN);
    }
}

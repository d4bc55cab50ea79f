package dev.fourlink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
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
                    ".internal.input",
                    ".internal.batch",
                    ".internal.wire",
                    ".[grid|internal.placing]",
                    ".internal.kernel",
                    ".csp",
                    ".internal.live",
                    ".internal.virtual",
                    ".machine",
                    ".internal.program",
                    ".internal.stock",
                    ".internal.explore",
                    ".check",
                    ".mapping",
                    ".[model|internal.nodes]",
                    ".internal.protocol",
                    ".internal.protocol.*",
                    ".simulation",
                    ".study",
                    ".internal.link",
                    ".internal.remote",
                    ".internal.spark",
                    ".internal.report",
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
                .resideInAnyPackage("..csp", "..machine", "..kernel", "..grid", "org.jcsp..")
                .check(MAIN);
    }

    @Test
    void onlyTheCommandLineAndItsReportsUseTheOptionalLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli", "..report")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "me.tongfei..", "com.google.gson..", "org.eclipse..")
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
                .haveNameNotMatching(".*[.]link[.]Transport\\b.*")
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

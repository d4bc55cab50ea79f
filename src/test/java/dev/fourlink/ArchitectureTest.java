package dev.fourlink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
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
                    ".grid",
                    ".internal.kernel",
                    ".csp",
                    ".internal.live",
                    ".internal.virtual",
                    ".machine",
                    ".internal.stock",
                    ".internal.explore",
                    ".check",
                    ".mapping",
                    ".model",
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
    void noInternalTypeShowsInAPublicSignature() {
        List<String> signatures = MAIN.stream()
                .filter(type -> !type.getPackageName().contains(".internal"))
                .map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> Stream.of(
                                Stream.of(type.getMethods()).map(Method::toGenericString),
                                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                                Stream.of(type.getFields()).map(Field::toGenericString),
                                Stream.of(type.getGenericInterfaces()).map(Type::getTypeName),
                                Stream.ofNullable(type.getGenericSuperclass()).map(Type::getTypeName))
                        .flatMap(part -> part))
                .toList();
        assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains("dev.fourlink.internal"));
    }

@Test
void oneClassNamesAeronAndOneNamesSpark() {
    noClasses().that().haveNameNotMatching(".*[.]link[.]Transport\\b.*").should().dependOnClassesThat().resideInAnyPackage("io.aeron..", "org.agrona..").check(MAIN);
    noClasses().that().haveNameNotMatching(".*[.]spark[.]Spark\\b.*").should().dependOnClassesThat().resideInAnyPackage("org.apache.spark..", "scala..").check(MAIN);
}
}

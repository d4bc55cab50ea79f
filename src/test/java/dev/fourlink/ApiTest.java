package dev.fourlink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public is promised for ever. */
class ApiTest {
    private static final Path CLASSES = Path.of("target/classes");
    private static final Path RECORD = Path.of("src/test/resources/api.txt");

    /** Each member that users can see, after the name of its class. */
    static List<String> signatures() throws IOException {
        try (Stream<Path> files = Files.walk(CLASSES)) {
            return files.map(file -> CLASSES.relativize(file).toString().replace(File.separatorChar, '.'))
                    .filter(name -> name.matches("dev\\.fourlink\\.[\\w.$]+\\.class") && !name.contains(".internal."))
                    .<Class<?>>map(ApiTest::load)
                    .filter(ApiTest::isVisible)
                    .flatMap(type -> Stream.concat(Stream.of(header(type)), members(type))
                            .map(line -> type.getName() + ": " + line))
                    .map(line -> line.replace("java.lang.", "").replace(" synchronized", ""))
                    .sorted()
                    .toList();
        }
    }

    private static Class<?> load(String file) {
        try {
            return Class.forName(file.replaceFirst("\\.class$", ""), false, ApiTest.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(file, e);
        }
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static String header(Class<?> type) {
        return type.toGenericString()
                + Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                        .filter(parent -> parent != Object.class)
                        .map(parent -> " < " + parent.getTypeName())
                        .collect(Collectors.joining());
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !List.of("toString", "equals", "hashCode").contains(member.getName()))
                .map(member -> member instanceof Executable code
                        ? code.toGenericString() + (code.isVarArgs() ? " varargs" : "")
                        : ((Field) member).toGenericString())
                .map(line -> line.replace(type.getName() + ".", ""));
    }

    @Test
    void thePublicSignaturesAreThoseRecorded() throws IOException {
        List<String> now = signatures();
        List<String> recorded = Files.readAllLines(RECORD);
        Files.write(Path.of("target/api.txt"), now);
        assertThat(recorded.stream().filter(line -> !now.contains(line)))
                .as("released, and so to be restored")
                .isEmpty();
        assertThat(now.stream().filter(line -> !recorded.contains(line)))
                .as("new; to promise them, copy target/api.txt to %s", RECORD)
                .isEmpty();
    }

    @Test
    void noInternalTypeShowsInAPublicSignature() throws IOException {
        assertThat(signatures()).isNotEmpty().noneMatch(signature -> signature.contains("dev.fourlink.internal"));
    }
}

package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples in the docs work as they stand. */
class DocsTest {
    private static final String IMPORTS = """
            import dev.fourlink.check.*; import dev.fourlink.csp.*; import dev.fourlink.grid.*; import dev.fourlink.machine.*;
            import dev.fourlink.mapping.*; import dev.fourlink.study.*; import dev.fourlink.model.*; import dev.fourlink.simulation.*; import dev.fourlink.csp.Timer;
            import org.jcsp.lang.ChannelInput; import org.jcsp.lang.ChannelOutput;
            """;

    @TempDir
    Path folder;

    private static List<String> blocks(String language) throws IOException {
        var blocks = new ArrayList<String>();
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(block -> blocks.add(block.group(1)));
            }
        }
        return blocks;
    }

    @Test
    void everyJavaExampleRuns() throws IOException {
        assertThat(blocks("java")).isNotEmpty().allSatisfy(example -> {
            Path source =
                    Files.writeString(folder.resolve("Example.java"), IMPORTS + "void main() {\n" + example + "}");
            Invocation run = Invocation.of("run", source);
            assertThat(run.err()).isEmpty();
            assertThat(run.out()).isNotEmpty();
        });
    }

    @Test
    void everyFileExampleIsRead() throws IOException {
        for (String example : blocks("yaml")) {
            Files.writeString(folder.resolve(example.substring("# ".length(), example.indexOf('\n'))), example);
        }
        assertThat(Invocation.of("simulate", folder.resolve("bank.yaml")).out()).contains("tellers");
        Invocation run = Invocation.of(
                "simulate",
                "models/central-server.yaml",
                "--protocol",
                "restructured",
                "--until",
                "10",
                "--grid",
                folder.resolve("wiring.yaml"),
                "--chip",
                folder.resolve("chip.yaml"),
                "--place",
                folder.resolve("placement.yaml"));
        assertThat(run.out()).contains("3 slow-links chips");
    }

    static Stream<String> commands() throws IOException {
        return Stream.of(
                        Files.readAllLines(Path.of("docs/tutorial.md")), Files.readAllLines(Path.of("docs/reports.md")))
                .flatMap(List::stream)
                .filter(line -> line.startsWith("bin/fourlink "));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandOfTheCourseWritesItsPage(String command) {
        Invocation run = Invocation.in(
                folder, command.substring("bin/fourlink ".length()).replaceAll("(--report|--trace|--dot) ", "$1 @"));
        assertThat(run.status()).as(run.err()).isEqualTo(command.contains("Philosophers") ? 3 : 0);
        assertThat(folder).isDirectoryContaining("glob:**.html");
    }
}

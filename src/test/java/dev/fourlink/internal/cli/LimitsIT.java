package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of docs/files.md, under a small heap and the suite's time limit; and runs that would not end. */
class LimitsIT {
    @TempDir
    Path folder;

    private Invocation launch(String heap, String command) throws IOException, InterruptedException {
        try (var run = new Launched(
                folder,
                Map.of("JAVA_OPTS", Launched.BRIEF + " -Xmx" + heap),
                Stream.concat(Stream.of(Launched.LAUNCHER), Stream.of(Invocation.words(folder, command))))) {
            return run.finish();
        }
    }

    private Invocation simulate(String heap, String model, String options) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("model.yaml"), model);
        return launch(heap, "simulate @model.yaml " + options);
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    static Stream<Arguments> pastALimit() {
        return Stream.of(
                Arguments.of("32", "48m", (Supplier<String>) () -> "[".repeat(2_000_000)),
                Arguments.of("10,000 characters", "48m", (Supplier<String>) () -> "until: " + "1".repeat(1_000_000)),
                Arguments.of("aliases", "48m", (Supplier<String>) () -> "a0: &a0 x\n"
                        + lines(40, n -> "a" + (n + 1) + ": &a" + (n + 1) + " [*a" + n + ", *a" + n + "]")),
                Arguments.of("jobs at time 0", "48m", (Supplier<String>)
                        () -> "until: 1\nnodes: {a: {service: 1, jobs: 2e9, to: a}}"),
                Arguments.of("jobs at time 0", "48m", (Supplier<String>)
                        () -> "until: 1\nnodes: {a: {type: source, every: 0, limit: 1e15, to: exit}}"),
                Arguments.of("1,000,000 nodes", "96m", (Supplier<String>) () ->
                        "until: 1\nnodes:\n n: &n {service: 1, to: exit}\n" + lines(1_000_000, n -> " " + n + ": *n")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pastALimit")
    @Slow
    void aModelPastALimitIsRefusedInOneLine(String limit, String heap, Supplier<String> model)
            throws IOException, InterruptedException {
        Invocation run = simulate(heap, model.get(), "--threads 1");
        assertThat(run.err()).contains("model.yaml:", limit).hasLineCount(1);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void soAreAHugeFileAndAHugeGrid() throws IOException, InterruptedException {
        try (var huge = new java.io.RandomAccessFile(folder.resolve("huge.yaml").toFile(), "rw")) {
            huge.setLength(3L << 30);
        }
        assertThat(launch("48m", "simulate @huge.yaml").err())
                .endsWith("huge.yaml: is too large; the limit is 128 MiB\n");
        assertThat(launch("48m", "simulate models/tandem-4.yaml --grid mesh:50000x50000")
                        .err())
                .contains("1048576 processors");
    }

    @Test
    void aHundredThousandNodesLoadAndRun() throws IOException, InterruptedException {
        int size = 100_000;
        Invocation run = simulate(
                "512m",
                "until: 3\nnodes:\n"
                        + lines(
                                size,
                                n -> "  s" + n + ": {service: {dist: exponential, mean: 1}, jobs: 2, to: {s"
                                        + (n + 1) % size + ": 0.5, s" + (n + 316) % size + ": 0.5}}"),
                "--format csv");
        assertThat(run.err()).isEmpty();
        assertThat(run.out().lines().count()).isEqualTo(1 + size);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sequential", "restructured"})
    @Slow
    void jobsThatMultiplyWithoutEndAreAnErrorAndNoHang(String protocol) throws IOException, InterruptedException {
        Invocation run = simulate(
                "32m",
                "until: 500\nnodes: {a: {service: 1, servers: infinite, jobs: 1, to: s}, s: {type: split, to: [a, a]}}",
                "--protocol " + protocol);
        assertThat(run.err()).contains("out of memory", "JAVA_OPTS");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void ctrlCUnwindsTheProcessesAndLeavesTheOldOutput() throws IOException, InterruptedException {
        Path summary =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("summary.json"), "earlier");
        // A job that is started in the background inherits a SIGINT that is ignored.
        try (var run = new Launched(
                folder,
                Map.of(),
                Stream.of(
                        "perl",
                        "-e",
                        "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                        Launched.LAUNCHER,
                        "run",
                        "plain.Spread",
                        "-cp",
                        "target/test-classes",
                        "forever",
                        "--summary",
                        summary))) {
            assertThat(run.line()).isEqualTo("running");
            new ProcessBuilder("bash", "-c", "kill -INT " + run.process().pid())
                    .start()
                    .waitFor();
            Invocation ended = run.finish();
            assertThat(ended.status()).isEqualTo(130);
            assertThat(ended.out()).isEqualTo("unwound\n");
            assertThat(ended.err())
                    .startsWith("warning: " + summary + " is left as it was, since this run was cut short\n"
                            + "fourlink: interrupted\nThe run was cut short by an interrupt")
                    .contains("\n  writer", "\n  reader")
                    .hasLineCount(5);
        }
        assertThat(summary).hasContent("earlier");
        assertThat(summary.getParent()).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void aBranchThatSpinsOnTheGridIsNamedEvenInASweep() throws IOException {
        Path program = Files.writeString(folder.resolve("Spin.java"), """
                import org.jcsp.lang.*;
                public class Spin {
                    static volatile boolean done;
                    public static void main(String[] words) {
                        new Parallel(new CSProcess[] {() -> { while (!done) {} }, () -> { while (!done) {} }}).run();
                    }
                }
                """);
        try (var sweep = new Launched(
                folder,
                Map.of(),
                Stream.of(
                        "bash",
                        "-c",
                        "exec \"$0\" sweep \"$1\" --vary grid=single 2>&1",
                        Launched.LAUNCHER,
                        program))) {
            assertThat(sweep.line())
                    .startsWith("warning: process '")
                    .contains("has held the machine for 10 s (at Spin.java:5)");
        }
    }
}

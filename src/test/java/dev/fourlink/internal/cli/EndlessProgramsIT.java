package dev.fourlink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that never end: {@code --for}, Ctrl-C, their clocks and their input. */
class EndlessProgramsIT {
    private static final Path FOREVER = Sources.fault("Forever");

    @TempDir
    Path folder;

    private JsonObject summary() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                .getAsJsonObject();
    }

    private Stream<Object> outputs() {
        return Stream.of(Invocation.words(folder, "--summary @summary.json --report @page.html --trace @trace.json"));
    }

    private static void interrupt(Launched command) throws IOException, InterruptedException {
        // A shell that runs its jobs in the background has them ignore SIGINT. The JVM answers SIGTERM in the same way.
        assertThat(new ProcessBuilder(
                                "kill", "-TERM", Long.toString(command.process().pid()))
                        .start()
                        .waitFor())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--threads=2", "--grid=line:2"})
    void aTimeLimitGivesEveryReport(String machine) throws IOException {
        Invocation run = Invocation.of(Stream.concat(Stream.of("run", FOREVER, machine, "--for", "50ms"), outputs())
                .toArray());
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("cut short by --for");
        assertThat(summary().get("ended").getAsString()).isEqualTo("time");
        assertThat(summary().getAsJsonArray("waiting")).hasSize(3);
        assertThat(List.of("page.html", "trace.json"))
                .allSatisfy(file -> assertThat(folder.resolve(file)).content().contains("cut short by --for"));
    }

    @Test
    void aTimeLimitHoldsOnSeveralHosts() throws IOException, InterruptedException {
        try (var run = new Launched(
                folder,
                Invocation.words(
                        folder,
                        "run plain.Spread -cp target/test-classes --hosts local:2 --for 500ms --summary @summary.json -- forever"))) {
            assertThat(run.finish()).returns(0, Invocation::status).returns("running\nunwound\n", Invocation::out);
        }
        assertThat(summary().get("ended").getAsString()).isEqualTo("time");
        assertThat(summary().get("waiting").toString()).contains("\"writer\"", "\"reader\"");
    }

    @Test
    void mapFindsThePlacementThatGetsFurthest() throws IOException {
        Path workers = Sources.plain(folder, """
                var c = Channel.one2oneInt(); Runnable work = () -> dev.fourlink.csp.Cpu.work(java.time.Duration.ofMillis(1));
                par(new Parallel(new CSProcess[] {() -> { while (true) { work.run(); c.out().write(0); } }, () -> { while (true) { c.in().read(); work.run(); } }}));""");
        Invocation spread = Invocation.of(
                "map", workers, "--grid", "line:2", "--chip", "ideal", "--for", "100ms", "--format", "json");
        assertThat(spread.at("ended").getAsString()).isEqualTo("time");
        assertThat(spread.at("placements", "block", "communications").getAsLong())
                .isEqualTo(50);
        assertThat(spread.at("placements", "best", "communications").getAsLong())
                .isEqualTo(100);
        Invocation together = Invocation.of("map", FOREVER, "--grid", "line:2", "--for", "5ms", "--format", "json");
        assertThat(together.at("placements", "best", "link_bytes").getAsLong()).isZero();
    }

    @Test
    void aSweepSaysHowEachRunEndedAndAModelIsRefused() {
        assertThat(Invocation.of("sweep", FOREVER, "--vary", "grid=line:2", "--for", "5ms", "--format", "csv")
                        .out())
                .contains("ended,grid.communications,grid.elapsed_ns", "time,1000,5000000");
        assertThat(Invocation.of("map", "models/tandem-4.yaml", "--grid", "line:2", "--for", "1s")
                        .err())
                .contains("--until");
        assertThat(Invocation.of("run", FOREVER, "--for", "50").err())
                .contains("--for: expected a duration with a unit");
    }

    @Test
    void ctrlCSaysWhoWaitsAndWritesWhatWouldReplaceNothing() throws IOException, InterruptedException {
        Path source = Files.writeString(
                folder.resolve("Ticking.java"),
                Files.readString(Sources.fault("Ticking"))
                        .replace(
                                "while (true) t.sleep(1000);",
                                "for (int i = 0; ; i++) { t.sleep(100); if (i == 5) System.out.println(); }"));
        Files.writeString(folder.resolve("earlier.dot"), "earlier");
        try (var run = new Launched(
                folder,
                Stream.concat(Stream.of("run", source, "--dot", folder.resolve("earlier.dot")), outputs())
                        .toArray())) {
            run.line();
            interrupt(run);
            assertThat(run.finish().err())
                    .contains("fourlink: interrupted", "earlier.dot is left as it was")
                    .containsPattern("\\(Ticking.java:8\\) had waited [\\d.]+ s to write on Ticking.java:6");
        }
        assertThat(summary().get("ended").getAsString()).isEqualTo("interrupted");
        assertThat(summary().get("cut_short").getAsBoolean()).isTrue();
        assertThat(List.of("page.html", "trace.json"))
                .allSatisfy(file -> assertThat(folder.resolve(file)).content().contains("cut short by an interrupt"));
        assertThat(folder.resolve("earlier.dot")).hasContent("earlier");
    }

    @Test
    void anInterruptDuringCompilationIsNoCompileError() {
        Thread.currentThread().interrupt();
        Invocation run = Invocation.of("run", FOREVER);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(run).isEqualTo(new Invocation(130, "", "fourlink: interrupted\n"));
    }

    @Test
    void theNetworkThatAMainRunsIsCutShortWithIt() throws IOException {
        Path source = Sources.plain(folder, """
                var net = new dev.fourlink.csp.Network("inner"); net.process("sleeper", _ -> () -> new CSTimer().sleep(3_600_000));
                dev.fourlink.machine.Machine.live().run(net);""");
        Invocation.in(folder, "run @" + source.getFileName() + " --for 2s --summary @summary.json");
        assertThat(summary().get("waiting").toString()).contains("\"process\":\"sleeper\",\"operation\":\"sleep\"");
        assertThat(summary().getAsJsonArray("abandoned")).isEmpty();
    }

    @Test
    void onAGridTheSystemsClocksAgreeWithTheTimer() throws IOException {
        assertThat(Invocation.of("run", Sources.fault("Deadline"), "--grid", "single")
                        .out())
                .isEqualTo("4 beats\n");
        Path spinner = Sources.plain(folder, """
                java.util.function.LongSupplier nanos = System::nanoTime;
                while (System.currentTimeMillis() < 2000) {}
                System.out.print(new CSTimer().read() + " " + nanos.getAsLong() / 1_000_000);""");
        assertThat(Invocation.of("run", spinner, "--grid", "single").out()).isEqualTo("2000 2000");
        assertThat(Invocation.of("run", spinner, "--grid", "single", "--real-clocks")
                        .out())
                .startsWith("0 ")
                .isNotEqualTo("0 0");
    }

    @Test
    void theClockStandsAtZeroWhileANetworkIsDescribed() throws IOException {
        Files.writeString(folder.resolve("Timed.java"), """
                public static dev.fourlink.csp.Network network() {
                    long start = System.nanoTime();
                    var net = new dev.fourlink.csp.Network("timed");
                    net.process("p", _ -> {
                        long made = System.currentTimeMillis();
                        return () -> { new org.jcsp.lang.CSTimer().sleep(7); System.out.print(made + " " + (System.nanoTime() - start)); };
                    });
                    return net;
                }
                void main() {}""");
        assertThat(Invocation.in(folder, "run @Timed.java --grid single --chip ideal")
                        .out())
                .isEqualTo("0 7000000");
    }

    @Test
    void aProcessThatReadsTheKeyboardHoldsUpNeitherTheGridNorABudget() throws IOException, InterruptedException {
        try (var run = new Launched(folder, "run", Sources.fault("Keys"), "--grid", "single")) {
            assertThat(List.of(run.line(), run.line(), run.line())).containsExactly("tick 0", "tick 1", "tick 2");
            run.process().outputWriter(UTF_8).append("hello\n").flush();
            Invocation ended = run.finish();
            assertThat(ended.out()).isEqualTo("got hello\n");
            assertThat(ended.err()).contains("gets standard input at a moment that real time decides");
        }
        try (var check = new Launched(folder, "check", Sources.fault("Keys"), "--budget", "1s");
                var limited = new Launched(folder, "run", Sources.fault("Keys"), "--grid", "single", "--for", "1s")) {
            assertThat(check.finish().out()).contains(": not-found", "(at Keys.java:7) was waiting for standard input");
            assertThat(limited.finish().err())
                    .contains("had waited 999.998 ms for standard input")
                    .doesNotContain("abandoned");
        }
    }
}

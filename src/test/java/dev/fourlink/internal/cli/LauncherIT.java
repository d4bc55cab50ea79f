package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import dev.fourlink.internal.live.ThreadCarriers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the packaged jar in other JVMs, as a user does. */
class LauncherIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final List<String> LAUNCHER =
            List.of(ROOT.resolve("bin/fourlink").toString());
    private static final List<String> WITHOUT_AGENT = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Duser.language=de",
            "-cp",
            ROOT + "/target/fourlink.jar:" + ROOT + "/target/lib/*",
            Main.class.getName());

    @TempDir
    Path folder;

    private Invocation launch(List<String> program, String... arguments) throws IOException, InterruptedException {
        var command = new ProcessBuilder(
                        Stream.concat(program.stream(), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        Process process = command.start();
        try {
            return new Invocation(
                    process.waitFor(),
                    Files.readString(folder.resolve("out")),
                    Files.readString(folder.resolve("err")));
        } finally {
            process.destroyForcibly();
        }
    }

    /** Rows go to standard output after they are saved, so a line there is the sign to kill it. */
    @Test
    @Slow
    void aSweepThatIsKilledResumesWithoutRepeatingOrLosingARow() throws IOException, InterruptedException {
        String[] sweep = {
            "sweep",
            ROOT + "/models/central-server.yaml",
            "--grid",
            "line:2",
            "--until",
            "3000",
            "--vary",
            "seed=1..24",
            "--out",
            "rows.csv",
            "--format",
            "csv"
        };
        Process doomed = new ProcessBuilder(
                        Stream.concat(LAUNCHER.stream(), Stream.of(sweep)).toList())
                .directory(folder.toFile())
                .start();
        try {
            assertThat(doomed.inputReader().lines().limit(4).count()).isEqualTo(4);
        } finally {
            doomed.destroyForcibly().waitFor();
        }
        List<String> before = Files.readAllLines(folder.resolve("rows.csv")).subList(0, 4);
        assertThat(launch(LAUNCHER, sweep).status()).isZero();
        List<String> after = Files.readAllLines(folder.resolve("rows.csv"));
        assertThat(after)
                .as("a row that was run again would have another wall time")
                .containsAll(before);
        assertThat(after.stream().skip(1).map(row -> Integer.valueOf(row.substring(0, row.indexOf(',')))))
                .isEqualTo(IntStream.rangeClosed(1, 24).boxed().toList());
    }

    @Test
    void theLauncherPutsAPlainProgramOnTheKernelWithNoAgent() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("Plain.java"), """
        import org.jcsp.lang.*;
        void main() {
            One2OneChannel<Integer> line = org.jcsp.lang.Channel.one2one();
            var barrier = new Barrier(2);
            new Parallel(new CSProcess[] {barrier::sync, () -> { new CSTimer().sleep(3_600_000); line.in().read(); }}).run();
        }
        """);
        Invocation stuck = launch(LAUNCHER, "run", "Plain.java", "--grid", "line:2");
        assertThat(stuck.err()).contains("Deadlock in network 'Plain'", "waits to read");
        assertThat(stuck.status()).isEqualTo(3);
    }

    @Test
    void theAgentGivesTheseTestsOurOwnRunQueues() {
        assertThat(ThreadCarriers.tuned()).isTrue();
    }

    @Test
    void theMainJobPrintsTheSameFromAnyFolderWithOrWithoutTheAgent() throws IOException, InterruptedException {
        String[] job = {
            "simulate", ROOT + "/models/central-server.yaml", "--protocol", "restructured", "--grid", "mesh:2x2"
        };
        Invocation first = launch(LAUNCHER, job);
        assertThat(first.status()).isZero();
        assertThat(first.err()).isEmpty();
        assertThat(first.out()).contains("disk2", "of virtual time", "Speedup", "Processor", "Link");
        assertThat(launch(WITHOUT_AGENT, job)).isEqualTo(first);
        assertThat(Files.readString(ROOT.resolve("README.md"))).contains(first.out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--threads=2", "--grid=line:2"})
    @Slow
    void aMillionAltsThatTimeOutAndAMillionThatDoNotNeedLittleMemory(String machine)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("Patient.java"), """
                import dev.fourlink.csp.*;
                import java.time.Duration;
                class Patient {
                    static Network network() {
                        var net = new Network("patient");
                        IntChan c = net.intChannel("c");
                        net.process("writer", io -> { var out = io.out(c); return () -> { out.write(0); for (int i = 0; i < 1_000_000; i++) out.write(i); }; });
                        IntChan silent = net.intChannel("silent");
                        net.process("chooser", io -> {
                            var in = io.in(c);
                            io.out(silent);
                            var brief = new Alt(io.in(silent), new Timer().setTimeout(Duration.ofNanos(100)));
                            var patient = new Alt(in, new Timer().setTimeout(Duration.ofHours(1)));
                            return () -> { int timeouts = in.read(); for (int i = 0; i < 1_000_000; i++) { timeouts += brief.priSelect() + patient.priSelect(); in.read(); } System.out.print(timeouts); };
                        });
                        return net;
                    }
                }
                """);
        List<String> smallHeap = Stream.concat(Stream.of("env", "JAVA_OPTS=-Xmx40m"), LAUNCHER.stream())
                .toList();
        assertThat(launch(smallHeap, "run", "Patient.java", machine).out()).isEqualTo("1000000");
    }

    @Test
    void aProgramsVirtualRunIsTheSameWithOrWithoutTheAgent() throws IOException, InterruptedException {
        String[] job = {"run", ROOT + "/occam-ports/Commstime.java", "--grid", "ring:3", "--format", "json"};
        Invocation first = launch(LAUNCHER, job);
        assertThat(first.out()).contains("20000 loops");
        assertThat(launch(WITHOUT_AGENT, job)).isEqualTo(first);
    }

    /** Kept whole, the longer run's jobs alone would overflow this heap several times. */
    @ParameterizedTest
    @ValueSource(strings = {"sequential", "tandem", "texs", "null-message", "restructured", "dmp"})
    @Timeout(value = 3, unit = TimeUnit.MINUTES)
    @Slow
    void aSourceThatCouldRunFarAheadFitsTheSameHeapAtTenTimesTheLength(String protocol)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("ahead.yaml"), """
                until: 1
                nodes:
                  in: {type: source, every: 1, to: slow}
                  slow: {service: {dist: exponential, mean: 0.5}, work: 3us, to: exit}
                """);
        List<String> smallHeap = Stream.concat(Stream.of("env", "JAVA_OPTS=-Xmx16m"), LAUNCHER.stream())
                .toList();
        for (String until : List.of("60000", "600000")) {
            Invocation run = launch(smallHeap, "simulate", "ahead.yaml", "--protocol", protocol, "--until", until);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).contains(until);
        }
    }

    @Test
    void anOutputSharesARedirectedStandardOutputWithTheReport(@TempDir Path scratch)
            throws IOException, InterruptedException {
        Path both = scratch.resolve("both.txt");
        try (var shell = new Launched(
                scratch,
                Map.of(),
                Stream.of(
                        "bash",
                        "-c",
                        "\"$0\" simulate models/tandem-4.yaml --until 10 --events /dev/stdout >\"$1\"",
                        Launched.LAUNCHER,
                        both))) {
            assertThat(shell.finish().status()).isZero();
        }
        assertThat(both).content().contains("time,node,event,job\n", "Digest");
    }
}

package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plain JCSP programs through the command line, with the agent. */
class PlainProgramIT {
    private static final String TWO_WRITERS = """
            One2OneChannel<Integer> east = Channel.one2one();
            One2OneChannel<Integer> west = Channel.one2one();
            new Parallel(new CSProcess[] {new Talker(west.in(), east.out()), new Talker(east.in(), west.out())}).run();
            """;

    @TempDir
    Path folder;

    /** The body of main begins on line 5. */
    private Invocation command(String command, String main, Object... options) throws IOException {
        Path source = Files.writeString(folder.resolve("Plain.java"), """
                import org.jcsp.lang.*;
                public class Plain {
                    record Talker(ChannelInput<Integer> in, ChannelOutput<Integer> out) implements CSProcess { public void run() { out.write(1); in.read(); } }
                    static int runs; public static void main(String[] arguments) throws Exception {
                """ + main + "}}");
        return Invocation.of(
                Stream.concat(Stream.of(command, source), Stream.of(options)).toArray());
    }

    private JsonObject grid(String main, Object... options) throws IOException {
        Path summary = folder.resolve("summary.json");
        command(
                "run",
                main,
                Stream.concat(Stream.of("--summary", summary), Stream.of(options))
                        .toArray());
        return JsonParser.parseString(Files.readString(summary))
                .getAsJsonObject()
                .getAsJsonObject("grid");
    }

    @Test
    void aDeadlockNamesProcessesByClassAndChannelsByLine() throws IOException {
        Invocation stuck = command("run", TWO_WRITERS);
        assertThat(stuck.status()).isEqualTo(3);
        assertThat(stuck.err().lines())
                .containsExactly(
                        "Deadlock in network 'Plain': 3 processes can never continue.",
                        "  Talker (Plain.java:3) waits to write on Plain.java:5, and nobody has read that channel, though Talker#2 refers to its input end.",
                        "  Talker#2 (Plain.java:3) waits to write on Plain.java:6, and nobody has read that channel, though Talker refers to its input end.",
                        "Stuck behind that:",
                        "  main (Plain.java:7) waits for the end of its PAR, whose branches Talker, Talker#2 are stuck.");
        assertThat(command("check", TWO_WRITERS).status()).isEqualTo(3);
    }

    @Test
    void partnersThatHaveMetFormACycle() throws IOException {
        assertThat(command("run", """
            One2OneChannel<Integer> east = Channel.one2one(), west = Channel.one2one();
            new Parallel(new CSProcess[] {
                () -> { east.out().write(1); west.in().read(); east.out().write(2); },
                () -> { east.in().read(); west.out().write(1); west.out().write(2); }}).run();
            """).err())
                .contains("The cycle:", "whose reader Plain.java:8#2 (Plain.java:8) waits to write on Plain.java:5#2,");
    }

    @Test
    void mapPlacesWhatMainStartsAndItsFileRepeatsTheRun() throws IOException {
        String chatter = """
        One2OneChannel<Integer> line = Channel.one2one();
        if (++runs > 1) throw new IllegalStateException("not afresh");
        new Parallel(new CSProcess[] {
            () -> { for (int i = 0; i < 50; i++) line.out().write(i); },
            () -> { for (int i = 0; i < 50; i++) line.in().read(); }}).run();
        """;
        Path saved = folder.resolve("best.yaml");
        Invocation map = command("map", chatter, "--grid", "line:3", "--out", saved, "--format", "json");
        assertThat(map.at("placements", "best", "link_bytes").getAsLong()).isZero();
        assertThat(map.at("placements", "block", "link_bytes").getAsLong()).isEqualTo(200);
        assertThat(grid(chatter, "--grid", "line:3", "--place", saved).get("elapsed_ns"))
                .isEqualTo(map.at("placements", "best", "elapsed_ns"));
    }

    @Test
    void mapSpreadsInnerProcessesThatWorkAndFailsOnAnErrorExit() throws IOException {
        String nested = """
        CSProcess work = () -> dev.fourlink.csp.Cpu.work(java.time.Duration.ofMillis(10));
        new Parallel(new CSProcess[] {new Parallel(new CSProcess[] {work, work, work})}).run();
        """;
        assertThat(command("map", nested, "--grid", "line:3", "--chip", "ideal", "--format", "json")
                        .at("placements", "best", "elapsed_ns")
                        .getAsLong())
                .isEqualTo(10_000_000);
        assertThat(command("map", "System.exit(2);", "--grid", "line:3").err()).contains("exits with status 2");
    }

    @Test
    void processesAreSpreadOrPlacedByName() throws IOException {
        assertThat(grid(TWO_WRITERS, "--grid", "line:3").get("processors").toString())
                .contains("[\"main\",\"Talker\"]", "[\"Talker#2\"]");
        Path byName = Files.writeString(folder.resolve("place.yaml"), "Talker: 2\nmain: 1\n");
        assertThat(grid(TWO_WRITERS, "--grid", "line:3", "--place", byName)
                        .get("processors")
                        .toString())
                .contains(
                        "\"processor\":2,\"processes\":[\"Talker\",\"Talker#2\"]",
                        "\"processor\":1,\"processes\":[\"main\"]");
        assertThat(command("run", "", "--grid", "line:3", "--place", byName).err())
                .contains("unknown process 'Talker'");
    }

    @Test
    void sleepsAndTimersTakeVirtualTime() throws IOException {
        String main = "CSTimer t = new CSTimer(); t.sleep(3_600_000); Thread.sleep(500); t.after(t.read() + 250);";
        assertThat(grid(main, "--grid", "single", "--chip", "ideal")
                        .get("elapsed_ns")
                        .getAsLong())
                .isEqualTo(3_600_750_000_000L);
    }

    @Test
    void aMessageBetweenProcessorsTakesItsTimeOnTheLink() throws IOException {
        for (String buffer : new String[] {"", "new org.jcsp.util.Buffer<>(4)"}) {
            String main = "One2OneChannel<byte[]> c = Channel.one2one(" + buffer + ");"
                    + "new Parallel(new CSProcess[] {() -> c.out().write(new byte[800_000]), () -> c.in().read()}).run();";
            assertThat(grid(main, "--grid", "line:2").get("elapsed_ns").getAsLong())
                    .isBetween(1_000_000_000L, 1_000_020_000L);
        }
    }

    @Test
    void anExitEndsTheRunWithItsStatusAndAnExceptionWith1() throws IOException {
        assertThat(command("run", "new Parallel(new CSProcess[] {new Stop(), () -> System.exit(7)}).run();")
                        .status())
                .isEqualTo(7);
        Invocation failed =
                command("run", "new Parallel(new CSProcess[] {new Stop(), () -> Integer.parseInt(\"x\")}).run();");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("process 'Plain.java:5' failed");
    }

    @Test
    void aProgramsOwnThreadWorksLiveAndIsRefusedOnTheGrid() throws IOException {
        String main = """
                One2OneChannel<String> c = Channel.one2one();
                new Thread(() -> { new CSTimer().sleep(300); c.out().write("late"); new CSTimer().sleep(100); System.out.print(" and last"); }).start();
                System.out.print(c.in().read());
                """;
        assertThat(command("run", main)).isEqualTo(new Invocation(0, "late and last", ""));
        assertThat(command("run", main, "--grid", "single"))
                .returns(2, Invocation::status)
                .extracting(Invocation::err)
                .asString()
                .contains("thread", "live");
    }

    @Test
    void checkStartsEachScheduleFromFreshStaticsAndFindsARace() throws IOException {
        String main = """
                if (++runs > 1) throw new IllegalStateException("stale");
                Any2OneChannel<Integer> c = Channel.any2one();
                new Parallel(new CSProcess[] {() -> c.out().write(1), () -> c.out().write(2), () -> { if (c.in().read() <= LIMIT) c.in().read(); }}).run();
                """;
        assertThat(command("check", main.replace("LIMIT", "2")).out()).contains(": proved");
        assertThat(command("check", main.replace("LIMIT", "1")).out()).contains(": deadlock", "sends 2");
    }

    @Test
    void aMainThatRunsItsOwnNetworkReportsThatNetworksDeadlock() throws IOException {
        Invocation stuck = command("run", """
                var net = new dev.fourlink.csp.Network("inner");
                net.process("stopper", io -> new Stop());
                dev.fourlink.machine.Machine.live().run(net);
                """);
        assertThat(stuck.status()).isEqualTo(3);
        assertThat(stuck.err()).contains("'inner'", "stopper");
    }

    @Test
    void checkLetsTimePassAcrossARendezvous() throws IOException {
        String main = """
        One2OneChannelInt c = Channel.one2oneInt();
        new Parallel(new CSProcess[] {
            () -> { new CSTimer().sleep(200); c.out().write(1); },
            () -> { c.in().read(); assert new CSTimer().read() TEST 200; }}).run();
        """;
        assertThat(command("check", main.replace("TEST", ">=")).out()).contains(": proved");
        assertThat(command("check", main.replace("TEST", "<")).out()).contains(": failure", "AssertionError");
    }

    @Test
    void checkTakesAnExitForAFailureUnlessItsStatusIsZero() throws IOException {
        assertThat(command("check", "System.exit(1);").out()).contains(": failure", "exits with status 1");
        assertThat(command("check", "Runtime.getRuntime().exit(0);").out()).contains(": proved");
    }

    @Test
    void everyScheduleReadsTheSameInput() throws IOException {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream("7\n".getBytes(StandardCharsets.UTF_8)));
        try {
            assertThat(command("check", "assert new java.util.Scanner(System.in).nextInt() == 7;")
                            .out())
                    .contains(": proved");
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void anInterruptJustBeforeAParallelReachesItsBranches() throws IOException {
        String main = """
        One2OneChannelInt go = Channel.one2oneInt();
        var managed = new ProcessManager(() -> { go.in().read(); new Parallel(new CSProcess[] {new Stop()}).run(); });
        managed.start();
        new CSTimer().sleep(20);
        go.out().write(1);
        managed.interrupt();
        managed.join();
        System.out.print("joined");
        """;
        assertThat(command("run", main).out()).isEqualTo("joined");
        assertThat(command("run", main, "--grid", "single").out()).isEqualTo("joined");
    }

    @Test
    void aReaderThatEndsEarlyInsideACompositeIsNamed() throws IOException {
        assertThat(command("run", """
        One2OneChannelInt c = Channel.one2oneInt();
        record Reader(ChannelInputInt in) implements CSProcess { public void run() { in.read(); } }
        CSProcess pipe = () -> new Parallel(new CSProcess[] {() -> { c.out().write(1); c.out().write(2); }, new Reader(c.in())}).run();
        new Parallel(new CSProcess[] {pipe}).run();
        """).err()).contains("Reader has ended").doesNotContain("cycle");
    }

    @Test
    void aSpinnerLetsASleepingSubclassOfThreadRunOnTheGrid() throws IOException {
        String main = """
        var done = new java.util.concurrent.atomic.AtomicBoolean();
        class Sleeper extends Thread implements CSProcess {
            public void run() { try { sleep(300); } catch (InterruptedException e) { return; } done.set(true); }
        }
        new Parallel(new CSProcess[] {() -> { while (!done.get()) Thread.yield(); }, new Sleeper()}).run();
        System.out.print(new CSTimer().read());
        """;
        assertThat(command("run", main, "--grid", "single").out()).isEqualTo("300");
    }

    @Test
    void aServerThatIsInterruptedInAcceptLetsTheNextOneIn() throws IOException {
        String main = """
        class Calls extends Any2AnyCallChannel { void call() { join(); fork(); } }
        var calls = new Calls();
        var first = new ProcessManager(() -> { try { calls.accept(new Skip()); } catch (ProcessInterruptedException e) { System.out.print("left "); } });
        first.start();
        new CSTimer().sleep(10);
        first.interrupt();
        first.join();
        new Parallel(new CSProcess[] {() -> calls.accept(new Skip()), calls::call}).run();
        System.out.print("served");
        """;
        assertThat(command("run", main, "--grid", "single").out()).isEqualTo("left served");
    }

    @Test
    void mapKeepsAnInnerProcessThatIsPinnedByItsClass() throws IOException {
        String main = """
        One2OneChannel<Integer> line = Channel.one2one();
        new Parallel(new CSProcess[] {new org.jcsp.plugNplay.Numbers(line.out()), () -> { for (int i = 0; i < 20; i++) line.in().read(); System.exit(0); }}).run();
        """;
        Path pins = Files.writeString(folder.resolve("pins.yaml"), "Successor: 2");
        Invocation map =
                command("map", main, "--grid", "line:3", "--place", pins, "--out", folder.resolve("best.yaml"));
        assertThat(map.status()).as(map.err()).isZero();
        assertThat(folder.resolve("best.yaml")).content().contains("Numbers/Successor: 2");
        assertThat(command("run", main, "--grid", "line:3", "--place", folder.resolve("best.yaml"))
                        .status())
                .isZero();
    }
}

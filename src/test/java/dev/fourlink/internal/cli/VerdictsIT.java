package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A proof, a timing and a named partner rest on what the kernel saw. */
class VerdictsIT {
    @TempDir
    Path folder;

    private Invocation check(String main) throws IOException {
        return Invocation.of("check", Sources.plain(folder, main));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            starts a thread | var t = new Thread(() -> {}); t.start(); t.join();
            starts a thread | var t = new Thread() {}; List.of(t).forEach(Thread::start); t.join();
            starts a thread | Thread.ofVirtual().inheritInheritableThreadLocals(false).start(() -> {}).join();
            other threads | try (var pool = Executors.newFixedThreadPool(1)) { pool.submit(() -> {}); }
            other threads | CompletableFuture.runAsync(() -> {}).join();
            other threads | List.of(1, 2).parallelStream().count();
            LinkedBlockingQueue | Queue<Integer> q = new LinkedBlockingQueue<>(); par(() -> q.add(1), () -> q.poll());
            CountDownLatch | var latch = new CountDownLatch(1); par(latch::countDown, () -> quietly(() -> latch.await()));
            java.lang.Object | var m = new Object(); par(() -> { synchronized (m) { m.notify(); } }, () -> { synchronized (m) { quietly(() -> m.wait(1)); } });
            a socket or a pipe | new java.io.PipedInputStream(new java.io.PipedOutputStream());
            machine of its own | dev.fourlink.machine.Machine.live().run("inner", new Skip());
            """)
    void whatHappensOutsideTheKernelIsNeitherProvedNorTimedInSilence(String action, String main) throws IOException {
        Path source = Sources.plain(folder, main);
        assertThat(Invocation.of("check", source, "--budget", "4s").out())
                .contains(": not-found", action, "Plain.java:3");
        Invocation timed = Invocation.in(folder, "run @Plain.java --grid single --summary @summary.json");
        assertThat(timed.status()).isZero();
        assertThat(timed.err()).containsPattern("warning: .*" + action + ".*do not account for it");
        assertThat(folder.resolve("summary.json")).content().contains("\"warnings\"");
        assertThat(Invocation.of("run", source)).isEqualTo(new Invocation(0, "", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Object a = new Object(), b = new Object(); par(() -> { synchronized (a) { synchronized (b) {} } }, () -> { synchronized (b) { synchronized (a) {} } });",
                "var lock = new ReentrantLock(); var c = Channel.one2oneInt(); par(() -> { lock.lock(); lock.unlock(); c.in().read(); }, () -> { lock.lock(); c.out().write(1); lock.unlock(); });",
                "var c = Channel.one2oneInt(); class M { synchronized void with(Runnable r) { r.run(); } } var m = new M(); par(() -> { m.with(() -> {}); c.in().read(); }, () -> m.with(() -> c.out().write(1)));"
            })
    void aLockThatCouldDeadlockLeavesNoProof(String main) throws IOException {
        assertThat(Invocation.of("check", Sources.plain(folder, main), "--budget", "4s")
                        .out())
                .contains(": not-found", "shares a lock");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var m = new ProcessManager(new Skip()); m.start(); m.join();",
                "class Never extends Thread implements CSProcess { public void run() {} } par(new Never(), new Never());",
                "var q = new LinkedBlockingQueue<Integer>(); q.add(1); par(() -> q.add(q.poll()), new Skip()); par(new Skip(), () -> q.peek()); q.take();",
                "CSProcess p = () -> { synchronized (System.out) { System.out.println(); } }; par(p, p);",
                "Thread.currentThread().interrupt(); var c = Channel.one2one(new org.jcsp.util.Buffer<Integer>(1), 0); c.out().write(1); c.in().read(); c.in().poison(1);"
            })
    void whatOnlyLooksLikeItIsStillProved(String main) throws IOException {
        assertThat(Invocation.of("check", Sources.plain(folder, main)).out()).contains(": proved");
    }

    @Test
    void aThreadThatDescribesANetworkCountsToo() throws IOException {
        Files.writeString(folder.resolve("Early.java"), """
                public static dev.fourlink.csp.Network network() {
                    new Thread(() -> {}).start();
                    return new dev.fourlink.csp.Network("early");
                }
                void main() {}""");
        assertThat(Invocation.in(folder, "check @Early.java --budget 4s").out())
                .contains(": not-found", "Early.java:2");
        assertThat(Invocation.in(folder, "run @Early.java --grid single").err())
                .contains("warning: the program starts a thread");
    }

    @Test
    void checkTriesAnInterruptOnBothSidesOfARendezvous() throws IOException {
        String main = """
                var c = Channel.one2oneInt(); new ProcessManager(() -> c.out().write(1)).start();
                Thread.currentThread().interrupt();
                try { c.in().read(); assert READS; } catch (ProcessInterruptedException e) { assert !READS; }""";
        assertThat(check(main.replace("READS", "true")).out()).contains(": failure", "main is interrupted");
        assertThat(check(main.replace("READS", "false")).out()).contains(": failure", "sends 1");
    }

    @Test
    void checkFindsPoisonThatWaitsForEverBehindAWriter() throws IOException {
        assertThat(check("""
                Any2OneChannel<Integer> c = Channel.any2one(0);
                par(() -> c.out().write(1), () -> c.out().poison(1));""").out()).contains(": deadlock", "waits to poison Plain.java:3, whose current writer");
    }

    @Test
    void aProcessThatOnlyRefersToAChannelIsNotItsReader() {
        Invocation stuck = Invocation.of("run", Sources.fault("Blame"));
        assertThat(stuck.status()).isEqualTo(3);
        assertThat(stuck.err())
                .contains("Worker (Blame.java:8) waits to write on Blame.java:7, and nobody has read that channel.")
                .doesNotContain("cycle");
    }

    @Test
    void aReaderThatKeepsOthersOutIsNotCalledTheWriter() throws IOException {
        assertThat(Invocation.of("run", Sources.plain(folder, """
                var c = Channel.one2anyInt();
                record Hog(ChannelInputInt in) implements CSProcess { public void run() { in.startRead(); new Stop().run(); } }
                par(new Hog(c.in()), () -> c.in().read(), () -> c.out().write(1));"""), "--grid", "single")
                        .err())
                .contains("whose current reader Hog is stuck", "to write on Plain.java:3, whose reader Hog is stuck");
    }

    @Test
    void aStoppedProcessIsNoDeadlockWhileAnotherCanStillExit() throws IOException {
        Path source = Sources.plain(folder, "par(new Stop(), () -> { new CSTimer().sleep(60_000); System.exit(0); });");
        assertThat(Invocation.of("run", source, "--grid", "single").status()).isZero();
    }

    @Test
    void oneOfJcspsOwnProcessesStandsAtTheLineThatStartedIt() throws IOException {
        Path source = Sources.plain(folder, """
                var managed = new ProcessManager(new org.jcsp.plugNplay.ProcessRead(Channel.one2one().in())); managed.start();
                new Parallel(new CSProcess[] {new Parallel(new CSProcess[] {new org.jcsp.plugNplay.ProcessWrite(Channel.one2one().out())}), managed::join}).run();""");
        assertThat(Invocation.of("run", source).err())
                .contains("Parallel/ProcessWrite (Plain.java:3)", "ProcessRead (Plain.java:3)");
    }

    @Test
    void aGroovyProgramIsReportedAtItsOwnLines() throws IOException, InterruptedException, URISyntaxException {
        Path groovy = Path.of(groovy.lang.Script.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path later = Files.writeString(
                folder.resolve("Lonely.groovy"),
                Files.readString(Sources.fault("Lonely.groovy")).replace("org.jcsp", "jcsp"));
        for (Path script : List.of(Sources.fault("Lonely.groovy"), later)) {
            try (var run = new Launched(folder, "run", "-cp", groovy, "groovy.ui.GroovyMain", "--", script)) {
                assertThat(run.finish().err()).contains("main (Lonely.groovy:3) waits to write on Lonely.groovy:2");
            }
        }
    }

    @Test
    void checkNamesWhoHasLongBeenBlockedBehindAClockThatHasAThread() throws IOException {
        Path source = Files.writeString(
                folder.resolve("Ticking.java"),
                Files.readString(Sources.fault("Ticking"))
                        .replace("t.sleep(1000);", "t.sleep(Thread.interrupted() ? 0 : 1000);"));
        assertThat(Invocation.of("check", source, "--budget", "3s").out())
                .contains(": not-found", "calls Thread.interrupted at Ticking.java:10")
                .containsPattern("\\(Ticking.java:8\\) had waited [\\d,]+ steps to write on Ticking.java:6")
                .doesNotContain("(Ticking.java:10) had waited");
    }

    @Test
    void aReplayRepeatsTheRandomNumbersOfItsFinding() {
        Invocation found = Invocation.of("check", Sources.fault("Dice"), "--format", "json");
        assertThat(found.at("message").getAsString()).contains(": deadlock").doesNotContain("does not repeat itself");
        assertThat(Invocation.of(
                                "run",
                                Sources.fault("Dice"),
                                "--replay",
                                found.at("replay").getAsString())
                        .status())
                .isEqualTo(3);
    }

    @Test
    void aReplayThatLeavesItsScheduleSaysSo() throws IOException {
        // Each run reads more than the one before, so none can repeat another by chance.
        Path source = Files.writeString(
                folder.resolve("Dice.java"),
                Files.readString(Sources.fault("Dice"))
                        .replace("1 + (int) (Math.random() * 9)", "runs")
                        .replace("Parallel all =", """
                                int runs = Integer.getInteger("dice.runs", 0) + 1;
                                System.setProperty("dice.runs", "" + runs);
                                Parallel all ="""));
        Invocation found = Invocation.of("check", source, "--format", "json");
        assertThat(found.at("message").getAsString()).contains(": deadlock", "does not repeat itself");
        Invocation replayed =
                Invocation.of("run", source, "--replay", found.at("replay").getAsString());
        assertThat(replayed.status()).isEqualTo(2);
        assertThat(replayed.err()).contains("could not repeat the finding");
    }

    @Test
    void aReplayThatFitsButFindsNothingSaysSoToo() throws IOException {
        String token = Invocation.of("check", Sources.plain(folder, "new Stop().run();"), "--format", "json")
                .at("replay")
                .getAsString();
        assertThat(Invocation.of("run", Sources.plain(folder, "new CSTimer().sleep(1);"), "--replay", token))
                .returns(2, Invocation::status)
                .extracting(Invocation::err)
                .asString()
                .contains("could not repeat the finding");
    }

    @Test
    void aThreadOnAChannelDrawsOneMessageWithAdviceThatFits() throws IOException, InterruptedException {
        try (var run = new Launched(folder, "run", Sources.fault("Served"), "--grid", "single")) {
            Invocation refused = run.finish();
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err().lines())
                    .singleElement()
                    .asString()
                    .contains("Served.java:8", "ProcessManager")
                    .doesNotContain("javaagent");
        }
    }

    @Test
    void aThreadThatExitsEndsTheRunWithItsStatus() throws IOException {
        assertThat(Invocation.of("run", Sources.plain(folder, """
                var t = new Thread(() -> System.exit(5)); t.setUncaughtExceptionHandler((_, _) -> {}); t.start(); Channel.one2one().in().read();""")).status()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({
        "clearflag, bye, false",
        "poisonshared, read a, true",
        "inlineskip, 0 1, true",
        "contract, done, true",
        "destroy, stopped, true",
        "priority, 8, true",
        "filter, done, true",
        "selfint, interrupted, true",
        "stopflag, saw it, true",
        "clinit, 7, false"
    })
    void eachDifferenceFromJcspIsGone(String name, String line, boolean onAGridToo) {
        for (String machine : onAGridToo ? List.of("--threads=2", "--grid=line:2") : List.of("--threads=2")) {
            Invocation run = Invocation.of("run", Sources.fault("Differences"), machine, "--", name);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out().lines()).contains(line);
        }
    }

    @Test
    void aWaitInAStaticInitialiserThatAnotherProcessNeedsIsRefusedByName() {
        Invocation refused = Invocation.of("run", Sources.fault("Differences"), "--grid", "single", "--", "clinit");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("class Differences$Slow, in whose static initialiser", "Differences.java:9");
    }

    @Test
    void anInterruptFromCodeThatIsNotRewrittenIsNoDeadlockOnAGrid() throws IOException {
        assertThat(Invocation.of("run", Sources.plain(folder, """
                var task = new FutureTask<>(() -> { try { new Stop().run(); } catch (ProcessInterruptedException e) { System.out.print("woken"); } }, null);
                par(task::run, () -> task.cancel(true));"""), "--grid", "single")
                        .out())
                .isEqualTo("woken");
    }
}

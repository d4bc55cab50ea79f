package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import dev.fourlink.internal.link.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Hosts and coordinators that die. {@code -Dkills=N} sets how many hosts one run loses. */
@Slow
class KillsIT {
    private static final int KILLS = Integer.getInteger("kills", 3);
    private static final String FOREVER = "run plain.Spread -cp target/test-classes forever --hosts local:2";

    /**
     * A run needs few polls, and how few depends on timing. So the clock asks for snapshots too, of which there are
     * then several times what a test waits for.
     */
    private static final String SAVING = " --checkpoint @saved --checkpoint-every 2 --checkpoint-after 2ms";

    private final Set<ProcessHandle> children = new HashSet<>();

    @TempDir
    Path folder;

    private static String job(int length) {
        return "simulate models/central-server.yaml --format json --until " + length;
    }

    private Launched launch(String command) throws IOException {
        return new Launched(folder, Invocation.words(folder, command));
    }

    private List<ProcessHandle> childrenOf(Launched run) {
        List<ProcessHandle> now = run.process().children().toList();
        children.addAll(now);
        return now;
    }

    /** Blocks until so many more snapshots have been begun. */
    private void awaitSnapshots(Launched run, int count) throws IOException, InterruptedException {
        try (WatchService watcher = folder.getFileSystem().newWatchService()) {
            Files.createDirectories(folder.resolve("saved")).register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
            for (long left = count; left > 0; ) {
                WatchKey key = watcher.poll(1, TimeUnit.SECONDS);
                if (key == null) {
                    assertThat(run.process().isAlive())
                            .as("the run goes on; it said: %s", run.errors())
                            .isTrue();
                    continue;
                }
                left -= key.pollEvents().stream()
                        .filter(event -> event.context().toString().equals(".part"))
                        .count();
                key.reset();
            }
        }
    }

    @AfterEach
    void noChildOrDriverFolderOutlivesItsRun() {
        assertThat(children)
                .isNotEmpty()
                .allSatisfy(child -> assertThat(child.onExit()).succeedsWithin(Duration.ofSeconds(20)));
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    /** Snapshots follow each other closely, so a kill is as likely as not to fall in one. */
    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void aRunOutlivesItsHosts() throws IOException, InterruptedException {
        String job = job(200 * KILLS + 400);
        var random = new Random(1);
        try (Launched run = launch(job + " --hosts local:3 --protocol dmp" + SAVING)) {
            for (int kill = 0; kill < KILLS; kill++) {
                awaitSnapshots(run, 3 + random.nextInt(12));
                ProcessHandle victim = childrenOf(run).get(random.nextInt(3));
                victim.destroyForcibly();
                victim.onExit().join();
            }
            Invocation ended = run.finish();
            assertThat(ended.at("digest")).isEqualTo(Invocation.in(folder, job).at("digest"));
            assertThat(ended.err().lines()).hasSize(KILLS).allMatch(line -> line.contains("rolls back"));
        }
    }

    @Test
    void aRunThatDiedWholeResumesOnOtherHosts() throws IOException, InterruptedException {
        String job = job(600) + SAVING;
        try (Launched doomed = launch(job + " --hosts local:2")) {
            awaitSnapshots(doomed, 10);
            childrenOf(doomed);
        }
        try (Launched run = launch(job + " --hosts local:3 --resume")) {
            Invocation resumed = run.finish();
            Invocation whole = Invocation.in(folder, job(600) + " --protocol dmp");
            assertThat(resumed.err()).isEmpty();
            assertThat(resumed.at("nodes")).isEqualTo(whole.at("nodes"));
            assertThat(resumed.at("messages", "job").getAsLong())
                    .isLessThan(whole.at("messages", "job").getAsLong());
        }
    }

    @Test
    void withoutCheckpointsALostHostIsAnErrorThatNamesIt() throws IOException, InterruptedException {
        try (Launched run = launch(FOREVER)) {
            assertThat(run.line()).isEqualTo("running");
            childrenOf(run).getFirst().destroyForcibly();
            Invocation ended = run.finish();
            assertThat(ended.err()).containsPattern("host \\d \\(127.0.0.1:\\d+\\) has stopped");
            assertThat(ended.status()).isEqualTo(1);
        }
    }

    @Test
    void anInterruptUnwindsTheProcessesOnEveryHost() throws IOException, InterruptedException {
        try (Launched run = launch(FOREVER)) {
            assertThat(run.line()).isEqualTo("running");
            childrenOf(run);
            run.process().toHandle().destroy();
            Invocation ended = run.finish();
            assertThat(ended.out()).isEqualTo("unwound\n");
            assertThat(ended.err())
                    .startsWith("fourlink: interrupted\nThe run was cut short by an interrupt")
                    .containsPattern("\n  writer .*processor 0")
                    .containsPattern("\n  reader .*processor 1")
                    .hasLineCount(4);
        }
    }

    @Test
    void aRunWaitsForAHostThatSomebodyElseMustRestart() throws IOException, InterruptedException {
        Launched host = launch("host --port 0");
        String address = host.address();
        try (Launched other = launch("host --port 0");
                Launched run = launch(job(600) + SAVING + " --hosts " + address + "," + other.address())) {
            try (host) {
                awaitSnapshots(run, 5);
            }
            try (Launched again = launch("host --port " + Address.parse(address).port())) {
                Invocation ended = run.finish();
                assertThat(ended.err()).contains("host 0 (" + address + ") has not been heard");
                assertThat(ended.at("digest"))
                        .isEqualTo(Invocation.in(folder, job(600)).at("digest"));
                for (Launched serving : List.of(other, again)) {
                    children.add(serving.process().toHandle());
                    serving.process().toHandle().destroy();
                    serving.process().waitFor();
                }
            }
        }
    }
}

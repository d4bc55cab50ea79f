package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** JVMs that are stopped, as by Ctrl-Z, and continued. The runs share one pause, because it is long. */
@Slow
class PausesIT {
    /** Longer than any of Aeron's own time-outs for a connection. */
    private static final Duration PAUSE = Duration.ofSeconds(14);

    private final List<ProcessHandle> stopped = new ArrayList<>();

    @TempDir
    Path folder;

    private Launched launch(String scenario) throws IOException {
        return new Launched(
                folder, "run", "plain.Spread", "-cp", "target/test-classes", scenario, "--hosts", "local:2");
    }

    private void stopOnceRunning(Launched run, Function<ProcessHandle, Stream<ProcessHandle>> chosen)
            throws IOException, InterruptedException {
        assertThat(run.line()).isEqualTo("running");
        List<ProcessHandle> processes = chosen.apply(run.process().toHandle()).toList();
        stopped.addAll(processes);
        signal("STOP", processes);
    }

    private static void signal(String name, List<ProcessHandle> processes) throws IOException, InterruptedException {
        List<String> command = Stream.concat(
                        Stream.of("bash", "-c", "kill -" + name + " \"$@\"", "kill"),
                        processes.stream().filter(ProcessHandle::isAlive).map(process -> String.valueOf(process.pid())))
                .toList();
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.MINUTES)
    void aRunThatIsPausedWholeGoesOnAndOneThatIsPausedInPartSaysWhoWasSilent()
            throws IOException, InterruptedException {
        try (Launched whole = launch("bulk");
                Launched oneHost = launch("forever");
                Launched coordinator = launch("forever")) {
            try {
                stopOnceRunning(whole, run -> Stream.concat(Stream.of(run), run.children()));
                stopOnceRunning(oneHost, run -> run.children().limit(1));
                stopOnceRunning(coordinator, Stream::of);
                Thread.sleep(PAUSE);
                assertThat(oneHost.process().isAlive())
                        .as("it still waits for its silent host")
                        .isFalse();
            } finally {
                signal("CONT", stopped);
            }
            assertThat(whole.finish()).isEqualTo(new Invocation(0, "200 arrays in order\n", ""));
            Invocation silentHost = oneHost.finish();
            assertThat(silentHost.err()).matches("fourlink: host \\d .* has not been heard for 5 seconds\n");
            assertThat(silentHost.status()).isEqualTo(1);
            Invocation givenUp = coordinator.finish();
            assertThat(givenUp.err()).containsPattern("given up while this end was stopped for 1[4-9] seconds");
            assertThat(givenUp.status()).isEqualTo(1);
        }
    }
}

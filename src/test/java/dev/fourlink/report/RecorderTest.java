package dev.fourlink.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Simulation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pages, traces and graphs from Java. */
class RecorderTest {
    @TempDir
    Path folder;

    private final Recorder recorder = new Recorder().sourcesIn(Path.of("src/test/java/dev/fourlink/report"));

    private static Network pair(int reads) {
        var net = new Network("pair");
        IntChan line = net.intChannel("line");
        net.process("from", io -> {
            var out = io.out(line);
            return () -> out.write(7);
        });
        net.process("to", io -> {
            var in = io.in(line);
            return () -> {
                for (int i = 0; i < reads; i++) {
                    Cpu.work(Duration.ofMillis(1));
                    in.read();
                }
            };
        });
        return net;
    }

    @Test
    void aRunIsWrittenInEachForm() {
        Outcome outcome = recorder.run(Machine.virtual(Grid.line(2), Chip.T414), pair(1));
        recorder.writePage(folder.resolve("run.html"));
        recorder.writeTrace(folder.resolve("run.json"));
        recorder.writeDot(folder.resolve("run.dot"));

        assertThat(outcome.elapsed()).isGreaterThan(Duration.ofMillis(1));
        assertThat(folder.resolve("run.html"))
                .content()
                .contains("meet on line, and 7 passes", "line:2 of T414", "RecorderTest.java");
        assertThat(folder.resolve("run.json")).content().contains("traceEvents", "from");
        assertThat(folder.resolve("run.dot")).content().contains("digraph", "line");
    }

    @Test
    void aDeadlockIsThrownAndIsStillOnThePage() {
        assertThatThrownBy(() -> recorder.run(Machine.live(), pair(2))).isInstanceOf(DeadlockException.class);
        recorder.writePage(folder.resolve("stuck.html"));

        assertThat(folder.resolve("stuck.html")).content().contains("Deadlock in network", "\"code\":\"in.read();\"");
    }

    @Test
    void aWindowChoosesTheStepsOfASimulation() {
        Model model = Model.read(Path.of("models/tandem-4.yaml"), Map.of("until", "50"));

        recorder.window(Duration.ofMillis(20), Duration.ofMillis(30))
                .run(Simulation.of(model).withMachine(Machine.virtual(Grid.line(5), Chip.T414)));
        recorder.writePage(folder.resolve("line.html"));

        assertThat(folder.resolve("line.html"))
                .content()
                .contains("tandem-4, under", "The detail covers steps", "Utilization")
                .doesNotContain("\"firstStep\":1,");
    }

    @Test
    void thereIsNothingToWriteBeforeARun() {
        assertThatThrownBy(() -> recorder.writePage(folder.resolve("none.html")))
                .isInstanceOf(IllegalStateException.class);
        assertThat(folder).isEmptyDirectory();
    }
}

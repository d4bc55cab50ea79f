package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpeedupRatiosTest {
    private static final Model MODEL =
            Model.read(Path.of("models/central-server.yaml"), Map.of("until", "200", "nodes.cpu.jobs", "2"));

    private static Result run(Protocol protocol) {
        return Simulation.of(MODEL)
                .withProtocol(protocol)
                .withMachine(Machine.virtual(Grid.crossbar(4), Chip.T414.withLatency(Duration.ofMillis(1))))
                .run();
    }

    @ParameterizedTest
    @EnumSource(names = {"TEXS", "NULL_MESSAGE", "RECOVERY", "DMP"})
    void freeingAProtocolsOverheadRaisesItsRatioButNotPastTheLoadsBound(Protocol protocol) {
        Result result = run(protocol);
        GridUsage usage = result.outcome().usage().orElseThrow();
        assertThat(List.of(1.05 * usage.asr(), result.isr3().orElseThrow(), usage.isr2(), usage.isr1()))
                .isSorted();
        long services = result.nodes().values().stream()
                .mapToLong(NodeStatistics::arrived)
                .sum();
        assertThat(usage.isr2())
                .isCloseTo(
                        (double) services / (double) Models.node(result, "cpu").arrived(), within(1e-9));
    }

    @Test
    void oneTransferHasNoOverheadToFreeButItsEnding() {
        Result result = run(Protocol.RESTRUCTURED);
        double gain =
                1 - result.outcome().usage().orElseThrow().asr() / result.isr3().orElseThrow();
        double millisOfEnding = 2.0 * (double) result.messages().control();
        assertThat(gain * (double) result.outcome().elapsed().toMillis()).isBetween(0.0, millisOfEnding);
    }

    @Test
    void aLiveRunHasNone() {
        assertThat(Simulation.of(MODEL).run().isr3()).isEmpty();
    }
}

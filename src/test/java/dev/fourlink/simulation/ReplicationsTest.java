package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ReplicationsTest {
    private static Model mm1(long seed, double until) {
        return Models.model(
                        until,
                        NodeSpec.source("in", Distribution.exponential(2)).to("queue"),
                        NodeSpec.server("queue", Distribution.exponential(1)).to(Model.EXIT))
                .toBuilder()
                .seed(seed)
                .warmup(until / 20)
                .build();
    }

    private static List<String> digests(List<Result> runs) {
        return runs.stream().map(Result::digest).toList();
    }

    @Test
    @Timeout(value = 3, unit = TimeUnit.MINUTES)
    void theIntervalForAnMm1MeanCoversItAboutNineteenTimesInTwenty() {
        long covered = LongStream.rangeClosed(1, 200)
                .mapToObj(seed -> Estimate.of(
                        Simulation.of(mm1(seed, 4000)).replicate(8),
                        run -> Models.node(run, "queue").meanResponse().orElseThrow()))
                .filter(estimate -> estimate.low() <= 2 && 2 <= estimate.high())
                .count();
        assertThat(covered).isBetween(180L, 198L);
    }

    @Test
    void theIntervalIsStudents() {
        Estimate estimate = Estimate.of(List.of(1.0, 2.0, Double.NaN, 6.0), Double::doubleValue);
        assertThat(estimate.mean()).isEqualTo(3);
        assertThat(estimate.runs()).isEqualTo(3);
        assertThat(estimate.halfWidth()).isCloseTo(4.30265 * Math.sqrt(7.0 / 3), within(1e-4));
        assertThat(Estimate.of(List.of(1.0), Double::doubleValue).halfWidth()).isNaN();
    }

    @Test
    void runsAreTheSameHoweverTheyAreMadeAndShareNoSeedWithTheNextSeeds() {
        List<String> runs = digests(Simulation.of(mm1(1, 100)).replicate(5, 1));
        Simulation onAGrid = Simulation.of(mm1(1, 100)).withMachine(Machine.virtual(Grid.line(2), Chip.T414));
        assertThat(digests(onAGrid.replicate(5, 3)))
                .isEqualTo(runs)
                .doesNotHaveDuplicates()
                .startsWith(onAGrid.run().digest());
        assertThat(digests(Simulation.of(mm1(2, 100)).replicate(5))).doesNotContainAnyElementsOf(runs);
    }

    @Test
    void eventsAndSillyCountsAreRefused() {
        Simulation simulation = Simulation.of(mm1(1, 100));
        assertThatThrownBy(() -> simulation.withEvents(_ -> {}).replicate(2))
                .hasMessageContaining("events are those of one run");
        assertThatThrownBy(() -> simulation.replicate(0)).isInstanceOf(BadInputException.class);
    }
}

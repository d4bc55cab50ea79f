package dev.fourlink.simulation;

import static dev.fourlink.model.Distribution.constant;
import static dev.fourlink.model.Model.EXIT;
import static dev.fourlink.simulation.Models.model;
import static dev.fourlink.simulation.Models.node;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Machines;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constant and listed times add up to the decimals and fractions that their author meant. */
class ExactTimesTest {
    private static Result run(Model model) {
        return Simulation.of(model).run();
    }

    private static List<Double> departures(Model model, String node) {
        return Models.events(model, node, JobEvent.Kind.DEPART).stream()
                .map(JobEvent::time)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "7, 100", "1, 3", "22, 7", "1, 60", "123456, 1000", "1, 1e9", "1234567891, 1e7"})
    void aConstantIntervalOrServiceGivesItsMultiples(double numerator, double denominator) {
        List<Double> multiples = IntStream.rangeClosed(1, 2000)
                .mapToObj(count -> count * numerator / denominator)
                .toList();
        Distribution time = constant(numerator / denominator);
        Model model = model(
                multiples.getLast(),
                NodeSpec.source("door", time).to(EXIT),
                NodeSpec.server("loop", time).jobs(1).to("loop"));
        assertThat(departures(model, "door")).isEqualTo(multiples);
        assertThat(departures(model, "loop")).isEqualTo(multiples);
        assertThat(node(run(model), "loop").departed()).isEqualTo(multiples.size());
    }

    @Test
    void soDoListedShiftedAndFlooredOnes() {
        Model model = model(
                1.2,
                NodeSpec.source("listed", Distribution.sequence(0.1, 0.2, 0))
                        .limit(6)
                        .to(EXIT),
                NodeSpec.source("shifted", constant(0.1).shift(0.2)).to(EXIT),
                NodeSpec.source("floored", Distribution.empirical(0.1, 0.25).floor(0.4))
                        .to(EXIT));
        assertThat(departures(model, "listed")).containsExactly(0.1, 0.3, 0.3, 0.4, 0.6, 0.6);
        assertThat(departures(model, "shifted")).containsExactly(0.3, 0.6, 0.9, 1.2);
        assertThat(departures(model, "floored")).containsExactly(0.4, 0.8, 1.2);
    }

    @Test
    void servicesInARowAddUpAndMakeNobodyWait() {
        Result result = run(model(
                100.3,
                NodeSpec.source("door", constant(0.1)).to("a"),
                NodeSpec.server("a", constant(0.1)).to("b"),
                NodeSpec.server("b", constant(0.2)).servers(2).to("random"),
                NodeSpec.server("random", Distribution.exponential(0.01)).to(EXIT)));
        assertThat(node(result, "b").departed()).isEqualTo(1000);
        assertThat(node(result, "a").meanWait()).hasValue(0);
        assertThat(node(result, "b").meanWait()).hasValue(0);
    }

    @Test
    void aJobAtTheEndOfTheWarmUpCounts() {
        Model model = model(1, NodeSpec.source("door", constant(0.1)).to(EXIT));
        assertThat(run(model.toBuilder().warmup(0.8).build()).completed()).isEqualTo(3);
    }

    @Test
    void constantServicesAmongRandomOnesKeepTheirReleasedDigest() {
        Model model = Model.read(Path.of("models/flexible-manufacturing.yaml"));
        Result result = Simulation.of(model)
                .withMachine(Machine.virtual(Grid.single(), Chip.IDEAL))
                .run();
        assertThat(result.digest()).isEqualTo("17a8dec7eff6255138577c66b143b0f8");
    }

    @Property(seed = "15", tries = 1000)
    void aSumNeverFallsAsItsTermsRise(
            @ForAll @IntRange(max = 100_000) int tick,
            @ForAll @IntRange(min = 1, max = 50) int ticks,
            @ForAll @IntRange(min = -12, max = 12) int ulps) {
        double time = Math.max(0, tick / 10.0 + ulps * Math.ulp(tick / 10.0));
        double delay = ticks / 10.0;
        assertThat(Ticks.plus(time, delay, 10))
                .isGreaterThanOrEqualTo(time + Ticks.atLeast(delay, time))
                .isLessThanOrEqualTo(Ticks.plus(Math.nextUp(time), delay, 10))
                .isLessThanOrEqualTo(Ticks.plus(time, Math.nextUp(delay), 10));
    }

    @Provide
    Arbitrary<Machine> grids() {
        return Machines.placedAtRandom();
    }

    @Property(seed = "15", tries = 30, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void everyProtocolAddsThemAlike(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 6) int size,
            @ForAll boolean classless,
            @ForAll boolean tenths,
            @ForAll("grids") Machine grid) {
        Model model = RandomModels.divided(seed, size, classless, tenths ? 10 : 3);
        Simulation simulation = Simulation.of(model).withMachine(grid);
        List<Object> expected = Models.findings(
                simulation.withProtocol(Protocol.SEQUENTIAL).withEvents(_ -> {}).run());
        for (Protocol protocol : Protocol.values()) {
            if (ProtocolChoice.objection(protocol, new ModelGraph(model)).isEmpty()) {
                assertThat(Models.findings(simulation
                                .withProtocol(protocol)
                                .withGuard(LoopGuard.TIME)
                                .withTransfers(1 + size % 3)
                                .run()))
                        .as("%s", protocol)
                        .isEqualTo(expected);
            }
        }
    }
}

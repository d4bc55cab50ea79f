package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.Machines;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** The central promise: every protocol, on every machine, gives bit for bit the sequential result. */
class ProtocolEquivalenceTest {
    @Provide
    Arbitrary<Machine> grids() {
        return Machines.placedAtRandom();
    }

    @Property(tries = 400, seed = "1990", edgeCases = EdgeCasesMode.NONE)
    void restructuredEqualsSequentialOnAnyModel(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int size,
            @ForAll("grids") Machine grid,
            @ForAll @IntRange(min = 1, max = 3) int threads) {
        Model model = RandomModels.any(seed, size);
        cover("a source", model, node -> node.type() == NodeSpec.Type.SOURCE);
        cover("a self-loop", model, node -> node.targets().contains(node.name()));
        cover("several servers", model, node -> node.newNode().servers() > 1);
        cover("a split", model, node -> node.type() == NodeSpec.Type.SPLIT);
        cover("a match of classes", model, node -> node.type() == NodeSpec.Type.MATCH && !node.mayReunite());
        cover("a user's node", model, node -> node.type() == NodeSpec.Type.CUSTOM);
        assertEqualsSequential(
                model, Protocol.RESTRUCTURED, grid, Machine.live().withThreads(threads));
    }

    @Property(tries = 200, seed = "1978", edgeCases = EdgeCasesMode.NONE)
    void tandemAndRestructuredEqualSequentialOnLines(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int size, @ForAll("grids") Machine grid) {
        Model model = RandomModels.line(seed, size);
        assertEqualsSequential(model, Protocol.TANDEM, grid, Machine.live());
        assertEqualsSequential(model, Protocol.RESTRUCTURED, grid);
    }

    /** The property means something only if models both with and without each shape turn up. */
    private static void cover(String shape, Model model, Predicate<NodeSpec> has) {
        Statistics.label(shape).collect(model.nodes().stream().anyMatch(has)).coverage(checker -> {
            checker.check(true).percentage(share -> share > 5);
            checker.check(false).percentage(share -> share > 5);
        });
    }

    private static void assertEqualsSequential(Model model, Protocol protocol, Machine... machines) {
        var expectedEvents = new ArrayList<JobEvent>();
        Result expected = Simulation.of(model).withEvents(expectedEvents::add).run();
        for (Machine machine : machines) {
            var events = new ArrayList<JobEvent>();
            Simulation simulation = Simulation.of(model)
                    .withProtocol(protocol)
                    .withMachine(machine)
                    .withEvents(events::add);
            Result result = assertTimeoutPreemptively(Duration.ofSeconds(30), simulation::run);
            assertThat(result.protocol()).isEqualTo(protocol);
            assertThat(result.messages().nulls()).isZero();
            assertThat(findings(result)).isEqualTo(findings(expected));
            assertThat(events).isEqualTo(expectedEvents);
        }
    }

    private static List<Object> findings(Result result) {
        return List.of(result.digest(), result.nodes(), result.completed(), result.meanResponse(), result.drained());
    }
}

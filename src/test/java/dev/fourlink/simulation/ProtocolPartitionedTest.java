package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.protocol.partitioned.NodePartition;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code partitioned} on models large enough for it. */
class ProtocolPartitionedTest {
    private static final Machine TWO_CORES = Machine.live().withThreads(2);

    private static Model torus(int side, double until, int jobs, IntFunction<NodeSpec> station) {
        Model.Builder builder = Model.builder("torus").until(until).warmup(until / 10);
        for (int at = 0; at < side * side; at++) {
            Map<String, Double> next = IntStream.of(
                            at - at % side + (at + 1) % side,
                            at - at % side + (at + side - 1) % side,
                            at + side,
                            at + side * side - side)
                    .boxed()
                    .collect(Collectors.toMap(target -> "s" + target % (side * side), _ -> 0.25));
            builder.node(
                    station.apply(at).jobs(jobs > 0 ? jobs : at == 0 ? 2 : 0).to(Route.random(next)));
        }
        return builder.build();
    }

    private static NodeSpec usual(int at) {
        return NodeSpec.server("s" + at, Distribution.exponential(0.9).shift(0.1));
    }

    private static Result partitioned(Model model, Machine machine) {
        return Simulation.of(model)
                .withProtocol(Protocol.PARTITIONED)
                .withMachine(machine)
                .run();
    }

    static Stream<Model> large() {
        return Stream.of(
                torus(34, 40, 4, ProtocolPartitionedTest::usual),
                torus(20, 40, 2, at -> NodeSpec.server("s" + at, Distribution.constant(1))),
                torus(12, 60, 3, at -> switch (at % 7) {
                    case 0 ->
                        NodeSpec.server("s" + at, Distribution.exponential(2)).servers(3);
                    case 3 -> NodeSpec.fork("s" + at);
                    case 5 ->
                        NodeSpec.server("s" + at, Distribution.exponential(1)).servers(NodeSpec.INFINITE);
                    default -> usual(at);
                }));
    }

    /** Keeping events makes the reference use each node's own code. */
    @ParameterizedTest
    @MethodSource("large")
    void itEqualsTheEventListOfPlainNodes(Model model) {
        List<Object> expected = Models.findings(Simulation.of(model)
                .withProtocol(Protocol.SEQUENTIAL)
                .withEvents(_ -> {})
                .run());
        assertThat(Models.findings(
                        Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run()))
                .isEqualTo(expected);
        assertThat(Stream.of(TWO_CORES, Machine.live().withThreads(3), Machine.virtual(Grid.mesh(2, 3), Chip.T800)))
                .allSatisfy(machine ->
                        assertThat(Models.findings(partitioned(model, machine))).isEqualTo(expected));
    }

    @Test
    void onAGridItGivesMostOfItsProcessors() {
        assertThat(partitioned(
                                torus(30, 20, 4, ProtocolPartitionedTest::usual),
                                Machine.virtual(Grid.mesh(2, 2), Chip.T414))
                        .speedup()
                        .orElseThrow())
                .isGreaterThan(2.8);
    }

    @Test
    void aQuietSpellIsCrossedInOneRound() {
        Model model = Models.model(
                1e9,
                NodeSpec.sourceAt("in", 1, 5e8).to("a"),
                NodeSpec.server("a", Distribution.constant(2)).to("b"),
                NodeSpec.server("c", Distribution.constant(2)).to(Model.EXIT),
                NodeSpec.server("b", Distribution.constant(2)).to(Route.sequence("a", "c")));
        Result result = partitioned(model, Machine.virtual(Grid.line(3), Chip.T414));
        assertThat(result.completed()).isEqualTo(2);
        assertThat(result.messages().nulls()).isBetween(1L, 200L);
    }

    @Test
    void aTorusIsCutAlongTwoLinesAndACycleWithNoLookaheadNotAtAll() {
        var torus = new ModelGraph(torus(20, 1, 1, ProtocolPartitionedTest::usual));
        var halves = new NodePartition(torus, 2);
        assertThat(halves.nodesOf(0))
                .hasSize(200)
                .filteredOn(halves::isOnBorder)
                .hasSize(40);
        var stuckTogether = new ModelGraph(torus(
                6,
                1,
                1,
                at -> NodeSpec.server("s" + at, Distribution.exponential(1)).servers(NodeSpec.INFINITE)));
        assertThat(new NodePartition(stuckTogether, 4).parts()).isOne();
    }

    @Test
    void autoChoosesItOnlyForALongBusyRunOfALargeModel() {
        Function<Model, Protocol> choice =
                model -> ProtocolChooser.choose(new ModelGraph(model), TWO_CORES, ProtocolChoice.AUTO)
                        .protocol();
        assertThat(choice.apply(torus(100, 6000, 4, ProtocolPartitionedTest::usual)))
                .isEqualTo(Protocol.PARTITIONED);
        assertThat(choice.apply(torus(100, 600, 4, ProtocolPartitionedTest::usual)))
                .as("short")
                .isEqualTo(Protocol.SEQUENTIAL);
        assertThat(choice.apply(torus(100, 1e8, 0, ProtocolPartitionedTest::usual)))
                .as("two jobs")
                .isEqualTo(Protocol.SEQUENTIAL);
        assertThat(choice.apply(torus(10, 1e6, 4, ProtocolPartitionedTest::usual)))
                .as("small")
                .isEqualTo(Protocol.SEQUENTIAL);
    }
}

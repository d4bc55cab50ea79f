package dev.fourlink.simulation;

import static dev.fourlink.model.Distribution.constant;
import static dev.fourlink.model.Distribution.exponential;
import static dev.fourlink.model.Model.EXIT;
import static dev.fourlink.model.NodeSpec.server;
import static dev.fourlink.model.NodeSpec.source;
import static dev.fourlink.model.NodeSpec.sourceAt;
import static dev.fourlink.simulation.Models.model;
import static dev.fourlink.simulation.Models.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases on which parallel simulators are known to trip, and the papers' own networks. */
class ProtocolScenariosTest {
    private static final Machine GRID = Machine.virtual(Grid.mesh(4, 4), Chip.T414);

    /** Requires that exactly these protocols refuse, and that the rest agree. Returns the sequential result. */
    private static Result underEveryProtocol(Model model, Protocol... refusing) {
        Result expected = Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run();
        var refused = new ArrayList<Protocol>();
        for (Protocol protocol : Protocol.values()) {
            try {
                assertThat(Models.findings(onGrid(model, protocol)))
                        .as("%s", protocol)
                        .isEqualTo(Models.findings(expected));
            } catch (BadInputException e) {
                refused.add(protocol);
            }
        }
        assertThat(refused).containsExactlyInAnyOrder(refusing);
        return expected;
    }

    private static Result onGrid(Model model, Protocol protocol) {
        return Simulation.of(model).withProtocol(protocol).withMachine(GRID).run();
    }

    @Test
    void aCycleWithNoLookaheadIsRefusedByName() {
        Model model = model(
                9,
                server("a", exponential(1)).servers(NodeSpec.INFINITE).jobs(2).to("b"),
                server("b", exponential(1)).servers(NodeSpec.INFINITE).to("a"));
        assertThatThrownBy(() -> onGrid(model, Protocol.NULL_MESSAGE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a -> b -> a", "no lookahead", "restructured");
    }

    @Test
    void nullsCrawlThroughIdleGapsAndAutoDoesNot() {
        Model model = model(
                20,
                source("in", constant(5)).to("a"),
                server("a", constant(0.01)).to("b"),
                server("b", constant(0.01)).to(Route.sequence("a", EXIT)));
        Result crawling = onGrid(model, Protocol.NULL_MESSAGE);
        Result chosen = onGrid(model, Protocol.AUTO);
        assertThat(crawling.messages().nulls())
                .isGreaterThan(50 * crawling.messages().job());
        assertThat(chosen.messages().nulls()).isZero();
        assertThat(chosen.reason().orElseThrow()).contains("nulls round and round");
    }

    @Test
    void autoGoesByShapeMachineAndWork() {
        Model line = Model.read(Path.of("models/tandem-4.yaml"), Map.of("until", "20"));
        assertThat(onGrid(line, Protocol.AUTO).protocol()).isEqualTo(Protocol.TANDEM);
        assertThat(onGrid(Model.read(Path.of("models/worked-example.yaml")), Protocol.AUTO)
                        .protocol())
                .isEqualTo(Protocol.NULL_MESSAGE);
        Simulation twoCores = Simulation.of(line).withMachine(Machine.live().withThreads(2));
        assertThat(twoCores.run().protocol()).isEqualTo(Protocol.SEQUENTIAL);
        assertThat(twoCores.withMachine(Machine.virtual(Grid.single(), Chip.T414))
                        .run()
                        .reason())
                .hasValue("there is only one processor");
    }

    @Test
    void twoSourcesThatAlwaysTieLoseNoJob() {
        Model model = model(
                30,
                source("a", constant(1)).to("q"),
                source("b", constant(1)).to("q"),
                server("q", constant(0.25)).to(EXIT));
        assertThat(node(underEveryProtocol(model, Protocol.TANDEM), "q").arrived())
                .isEqualTo(60);
    }

    @Test
    void aLongZeroTimeLineFinishes() {
        Model model = model(
                1,
                IntStream.range(0, 200)
                        .mapToObj(i -> server("s" + i, constant(0))
                                .jobs(i == 0 ? 1 : 0)
                                .to(i < 199 ? "s" + (i + 1) : EXIT))
                        .toArray(NodeSpec[]::new));
        assertThat(underEveryProtocol(model).completed()).isOne();
    }

    @Test
    void oneStationOnSixteenProcessorsEndsWithOneJobInside() {
        Result result = underEveryProtocol(model(
                24, source("in", constant(1)).to("q"), server("q", constant(1)).to(EXIT)));
        assertThat(node(result, "q"))
                .returns(24L, NodeStatistics::arrived)
                .returns(23L, NodeStatistics::departed)
                .returns(1L, NodeStatistics::inside);
    }

    @Test
    void aStationMayRouteToItself() {
        Model model = model(50, server("q", constant(1)).jobs(3).to("q"));
        assertThat(node(underEveryProtocol(model, Protocol.TANDEM), "q").departed())
                .isEqualTo(50);
    }

    @Test
    void aTinyDelayAtALargeTimeIsOrderedAndEnds() {
        Model model = model(
                2e9,
                sourceAt("in", 1e9, 1e9).to("q"),
                server("q", constant(1e-9)).to(EXIT));
        assertThat(underEveryProtocol(model).completed()).isEqualTo(2);
    }

    @Test
    void aClosedNetworkWithRoundedProbabilitiesKeepsEveryJob() {
        Route thirds = Route.random(Map.of("a", 0.3333, "b", 0.3333, "c", 0.3333));
        Route tenths = Route.random(Map.of("a", 0.7, "b", 0.2, "c", 0.1));
        Model model = model(
                100,
                server("a", exponential(1)).jobs(5).to(thirds),
                server("b", exponential(1)).to(tenths),
                server("c", exponential(1)).to("a"));
        assertThat(underEveryProtocol(model, Protocol.TANDEM).nodes().values().stream()
                        .mapToLong(NodeStatistics::inside)
                        .sum())
                .isEqualTo(5);
    }

    static List<Path> modelFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("modelFiles")
    void everyProtocolAgreesOnAPapersNetwork(Path file) {
        Model whole = Model.read(file);
        Model model = whole.toBuilder()
                .until(whole.until() > 100 ? whole.until() / 500 : whole.until())
                .build();
        boolean joins = !new ModelGraph(model).joinedSets().isEmpty();
        Protocol[] refusing = Stream.of(Protocol.TANDEM, Protocol.TEXS, Protocol.NULL_MESSAGE)
                .filter(protocol -> protocol != Protocol.NULL_MESSAGE || joins)
                .filter(protocol -> ProtocolChoice.objection(protocol, new ModelGraph(model))
                        .isPresent())
                .toArray(Protocol[]::new);
        assertThat(underEveryProtocol(model, refusing).nodes().values()).anyMatch(node -> node.departed() > 0);
    }

    @Test
    void theRestructuringIsShownAndKeepsMatchesOnTheirLoops() {
        Model central = Model.read(Path.of("models/kumar-harous-2.yaml"), Map.of("until", "9000"));
        assertThat(onGrid(central, Protocol.RESTRUCTURED).transfers())
                .containsExactly(new Result.Transfer(
                        "transfer",
                        List.of(List.of("p1"), List.of("p3"), List.of("p5")),
                        List.of(),
                        List.of("p2", "p4")));
        Model factory = Model.read(Path.of("models/flexible-manufacturing.yaml"), Map.of("until", "5"));
        assertThat(onGrid(factory, Protocol.RESTRUCTURED).transfers().getFirst().loops())
                .contains(List.of("a-match1", "a-stage1"));
    }

    @Test
    void timeGuardsBeatCountGuardsUnderLightLoadAndOnlySeveralTransfersSendNulls() {
        Simulation clusters = eightClusters();
        Result counted = clusters.run();
        Result three = clusters.withTransfers(3).run();
        assertThat(clusters.withGuard(LoopGuard.TIME).run().outcome().elapsed())
                .isLessThan(counted.outcome().elapsed());
        assertThat(counted.messages().nulls()).isZero();
        assertThat(three.transfers()).hasSize(3);
        assertThat(three.messages().nulls()).isPositive();
    }

    @Test
    void aRootStandsBetweenTwoTransfersOfFourClustersEach() {
        Result result = eightClusters().withRootTransfer().run();
        assertThat(result.transfers())
                .map(transfer -> transfer.name() + " "
                        + transfer.loops().stream().map(List::getFirst).toList())
                .containsExactly("transfer-0 [a1, a2, a3, a4]", "transfer-1 [a5, a6, a7, a8]", "transfer-root []");
        assertThat(flowsBetweenTransfers(result))
                .map(flow -> flow.writer() + " > " + flow.reader())
                .containsExactlyInAnyOrder(
                        "transfer-0 > transfer-root",
                        "transfer-root > transfer-0",
                        "transfer-1 > transfer-root",
                        "transfer-root > transfer-1");
        assertThat(result.messages().nulls()).isPositive();
        assertThat(result.digest())
                .isEqualTo(
                        eightClusters().withProtocol(Protocol.SEQUENTIAL).run().digest());
    }

    @Test
    void anyNumberOfTransfersTalkOnlyToTheRootAndFewerThanThreeHaveNone() {
        Simulation rooted = eightClusters().withRootTransfer();
        assertThat(flowsBetweenTransfers(rooted.withTransfers(5).run()))
                .hasSize(8)
                .allMatch(flow ->
                        flow.writer().equals("transfer-root") != flow.reader().equals("transfer-root"));
        assertThat(rooted.withTransfers(2).run().transfers())
                .map(Result.Transfer::name)
                .containsExactly("transfer-0", "transfer-1");
        assertThat(rooted.withTransfers(1).run().transfers())
                .map(Result.Transfer::name)
                .containsExactly("transfer");
    }

    private static Simulation eightClusters() {
        return Simulation.of(Model.read(Path.of("models/clusters-8.yaml"), Map.of("until", "50")))
                .withProtocol(Protocol.RESTRUCTURED)
                .withMachine(Machine.virtual(Grid.crossbar(19), Chip.T414));
    }

    private static List<GridUsage.Flow> flowsBetweenTransfers(Result result) {
        return result.outcome().usage().orElseThrow().flows().stream()
                .filter(flow ->
                        flow.writer().startsWith("transfer") && flow.reader().startsWith("transfer"))
                .toList();
    }
}

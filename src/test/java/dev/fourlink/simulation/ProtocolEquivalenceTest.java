package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.BadInputException;
import dev.fourlink.Machines;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.graph.ModelCycles;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchResult;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/**
 * The central promise: every protocol, on every machine and under any schedule, gives bit for bit the sequential
 * result. {@code -Djqwik.tries.default=N} sets the number of models, and {@code -Dequivalence.batch=K} gives other
 * ones.
 */
class ProtocolEquivalenceTest {
    /** The refusals that docs/protocols.md states. */
    private static final Map<Protocol, String> REFUSALS = Map.of(
            Protocol.TANDEM, ".*(runs only nodes in a line|a process of its own).*",
            Protocol.TEXS, ".*(only counts jobs|has no lookahead).*",
            Protocol.NULL_MESSAGE, ".*(the cycle .* has no lookahead|a process of its own).*");

    @Provide
    Arbitrary<Machine> grids() {
        return Machines.placedAtRandom();
    }

    @Property(seed = "1990", edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void everyProtocolRefusesForAStatedReasonOrEqualsSequential(
            @ForAll long drawn,
            @ForAll @IntRange(min = 1, max = 9) int size,
            @ForAll("grids") Machine grid,
            @ForAll @IntRange(max = 19) int variety) {
        long seed = drawn + Long.getLong("equivalence.batch", 0) * 1_000_000_007L;
        Model model = variety < 3
                ? RandomModels.line(seed, size)
                : variety < 6
                        ? RandomModels.classless(seed, size)
                        : variety < 12 ? RandomModels.any(seed, size) : RandomQueues.any(seed, size);
        var expectedEvents = new ArrayList<Record>();
        Result expected = Simulation.of(model)
                .withProtocol(Protocol.SEQUENTIAL)
                .withEvents(expectedEvents::add)
                .withQueueEvents(expectedEvents::add)
                .run();
        coverShapes(
                model,
                expectedEvents.stream()
                        .filter(JobEvent.class::isInstance)
                        .map(JobEvent.class::cast)
                        .toList());
        cover("joined nodes", !expected.joined().isEmpty());
        Function<Network, Outcome> other = seed % 4 == 0
                ? net -> underARandomSchedule(net, seed)
                : Machine.live().withThreads(1 + variety % 3)::run;
        Simulation plain = Simulation.of(model).withMachine(grid);
        var simulations = new ArrayList<Simulation>();
        for (Protocol protocol : Protocol.values()) {
            ProtocolChoice.objection(protocol, new ModelGraph(model))
                    .ifPresentOrElse(
                            _ -> assertRefused(plain.withProtocol(protocol), protocol),
                            () -> simulations.add(plain.withProtocol(protocol)));
            if (REFUSALS.containsKey(protocol)) {
                cover(
                        protocol + " runs it",
                        ProtocolChoice.objection(protocol, new ModelGraph(model))
                                .isEmpty());
            }
        }
        Simulation restructured = plain.withProtocol(Protocol.RESTRUCTURED);
        simulations.add(restructured.withGuard(LoopGuard.TIME));
        Simulation rooted = restructured
                .withGuard(variety % 2 == 0 ? LoopGuard.TIME : LoopGuard.COUNT)
                .withTransfers(3 + variety % 3)
                .withRootTransfer();
        simulations.add(rooted);
        simulations.add(restructured
                .withGuard(variety % 2 == 0 ? LoopGuard.COUNT : LoopGuard.TIME)
                .withTransfers(2 + variety % 3));
        // With no events to keep, plain servers take a way of their own.
        for (Protocol protocol : List.of(Protocol.SEQUENTIAL, Protocol.PARTITIONED)) {
            Result quick = plain.withProtocol(protocol).run();
            assertThat(List.of(Models.findings(quick), Models.findingsOfJobs(quick)))
                    .as("%s", protocol)
                    .isEqualTo(List.of(Models.findings(expected), Models.findingsOfJobs(expected)));
        }
        for (Simulation simulation : simulations) {
            Result result = assertEqual(simulation, grid::run, expected, expectedEvents);
            assertEqual(simulation, other, expected, expectedEvents);
            if (simulation == simulations.getLast()) {
                cover("several transfers", result.transfers().size() > 1);
            }
            if (simulation == rooted) {
                cover("a root between two transfers", result.transfers().size() == 3);
                cover("a root between more", result.transfers().size() > 3);
            }
            if (result.transfers().size() <= 1
                    && !List.of(Protocol.TEXS, Protocol.NULL_MESSAGE, Protocol.PARTITIONED)
                            .contains(result.protocol())) {
                assertThat(result.messages().nulls()).isZero();
            }
        }
    }

    private static Outcome underARandomSchedule(Network network, long seed) {
        assertThat(ScheduleSearch.wander(CheckTarget.of(() -> network), seed).conclusion())
                .isInstanceOf(SearchResult.Incomplete.class);
        return Machine.live().run(new Network("nothing"));
    }

    private static void assertRefused(Simulation simulation, Protocol protocol) {
        assertThat(REFUSALS).containsKey(protocol);
        assertThatThrownBy(simulation::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(REFUSALS.get(protocol))
                .hasMessageContaining("These can: ");
    }

    private static Result assertEqual(
            Simulation simulation, Function<Network, Outcome> runner, Result expected, List<Record> expectedEvents) {
        var events = new ArrayList<Record>();
        Result result = assertTimeoutPreemptively(
                Duration.ofSeconds(60),
                () -> simulation
                        .withEvents(events::add)
                        .withQueueEvents(events::add)
                        .run(engine -> engine, runner));
        assertThat(Models.findings(result)).as("%s", result.protocol()).isEqualTo(Models.findings(expected));
        if (result.protocol() == Protocol.TEXS) {
            assertThat(result.meanResponse()).isEmpty();
        } else {
            assertThat(Models.findingsOfJobs(result))
                    .as("%s", result.protocol())
                    .isEqualTo(Models.findingsOfJobs(expected));
            assertThat(events).as("%s", result.protocol()).isEqualTo(expectedEvents);
        }
        return result;
    }

    private static void coverShapes(Model model, List<JobEvent> events) {
        var graph = new ModelGraph(model);
        cover("open", model, node -> node.type() == NodeSpec.Type.SOURCE);
        cover("a self-loop", model, node -> node.targets().contains(node.name()));
        cover(
                "several servers",
                model,
                node -> NodeFactory.newNode(node).servers() > 1
                        && NodeFactory.newNode(node).servers() < NodeSpec.INFINITE);
        cover("infinite servers", model, node -> NodeFactory.newNode(node).servers() == NodeSpec.INFINITE);
        cover("routes by class", model, node -> !node.classRoutes().isEmpty());
        cover("a split", model, node -> node.type() == NodeSpec.Type.SPLIT);
        cover("a match of classes", model, node -> !node.classNeeds().isEmpty());
        cover("a user's node", model, node -> node.type() == NodeSpec.Type.CUSTOM);
        cover(
                "nested cycles",
                ModelCycles.among(graph, _ -> true, false).stream()
                        .anyMatch(part -> part.stream()
                                .anyMatch(node -> node.targets().stream()
                                                .filter(next -> next != node && part.contains(next))
                                                .count()
                                        > 1)));
        Map<List<Object>, Long> arrivals = events.stream()
                .filter(event -> event.kind() == JobEvent.Kind.ARRIVE && event.time() > 0)
                .collect(Collectors.groupingBy(event -> List.of(event.time(), event.node()), Collectors.counting()));
        cover("arrivals that tie", arrivals.values().stream().anyMatch(count -> count > 1));
        cover(
                "a zero-time chain",
                events.stream()
                        .filter(event -> event.kind() == JobEvent.Kind.ARRIVE)
                        .collect(Collectors.groupingBy(
                                event -> List.of(event.time(), event.job()), Collectors.counting()))
                        .values()
                        .stream()
                        .anyMatch(count -> count > 2));
    }

    private static void cover(String shape, Model model, Predicate<NodeSpec> has) {
        cover(shape, model.nodes().stream().anyMatch(has));
    }

    /** The property means something only if cases both with and without each shape turn up. */
    private static void cover(String shape, boolean present) {
        Statistics.label(shape).collect(present).coverage(checker -> {
            checker.check(true).percentage(share -> share > 5);
            checker.check(false).percentage(share -> share > 5);
        });
    }
}

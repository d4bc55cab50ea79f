package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** What must hold of any model with queues and limits, judged from its events alone. */
class QueueInvariantsTest {
    private static final double ROUNDING = 1e-9;

    @Property(seed = "1956", tries = 400, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void jobsAreKeptLimitsHoldAndDeadlocksAreTrue(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int size) {
        Model model = RandomQueues.any(seed, size).toBuilder().warmup(0).build();
        var events = new ArrayList<Record>();
        Result result = Simulation.of(model)
                .withProtocol(Protocol.SEQUENTIAL)
                .withEvents(events::add)
                .withQueueEvents(events::add)
                .run();
        var graph = new ModelGraph(model);

        for (NodeSpec node : model.nodes()) {
            NodeFigures figures = result.figures(node.name());
            if (node.type() == NodeSpec.Type.SERVER) {
                assertBalances(figures);
                figures.classes().values().forEach(QueueInvariantsTest::assertBalances);
            }
            assertClassesAddUp(figures);
        }
        graph.limits().stream().filter(limit -> !limit.isGroup()).forEach(limit -> assertNeverOverfull(limit, events));
        model.resolution()
                .ifPresent(step -> assertThat(events).allSatisfy(event -> {
                    double steps = time(event) / step;
                    assertThat(steps).isCloseTo(Math.rint(steps), within(ROUNDING));
                }));
        result.blockingDeadlocks().forEach(deadlock -> assertNothingLeavesAfter(deadlock, events));
        assertThat(model.warnings()).noneMatch(warning -> warning.contains("null") || warning.contains("NaN"));
        coverFeatures(graph, result);
    }

    private static void assertBalances(NodeFigures figures) {
        NodeStatistics counts = figures.statistics();
        assertThat(counts.departed() + figures.dropped() + figures.abandoned() + counts.inside())
                .isEqualTo(counts.arrived());
        assertThat(counts.utilization().orElse(0) + figures.blocked().orElse(0)).isBetween(0.0, 1 + ROUNDING);
    }

    private static void assertClassesAddUp(NodeFigures figures) {
        List<ToDoubleFunction<NodeFigures>> sums = List.of(
                each -> (double) each.statistics().arrived(),
                each -> (double) each.statistics().departed(),
                each -> (double) (each.dropped() + each.abandoned()),
                each -> each.statistics().meanNumber(),
                each -> each.blocked().orElse(0));
        for (ToDoubleFunction<NodeFigures> sum : sums) {
            assertThat(figures.classes().values().stream().mapToDouble(sum).sum())
                    .isCloseTo(sum.applyAsDouble(figures), within(ROUNDING));
        }
    }

    /** A dropped job has arrived, so the count is judged only when time moves on. */
    private static void assertNeverOverfull(JobLimit limit, List<Record> events) {
        int inside = 0;
        double now = 0;
        for (Record event : events) {
            if (time(event) > now) {
                assertThat(inside).as("%s at %s", limit.name(), now).isBetween(0, limit.capacity());
                now = time(event);
            }
            if (event instanceof JobEvent job && job.node().equals(limit.name())) {
                inside += job.kind() == JobEvent.Kind.ARRIVE ? 1 : -1;
            } else if (event instanceof QueueEvent job && job.node().equals(limit.name())) {
                inside -= job.kind() == QueueEvent.Kind.START ? 0 : 1;
            }
        }
    }

    private static void assertNothingLeavesAfter(BlockingDeadlock deadlock, List<Record> events) {
        assertThat(events)
                .filteredOn(event -> time(event) > deadlock.time())
                .noneMatch(event -> event instanceof JobEvent job
                        ? job.kind() == JobEvent.Kind.DEPART && deadlock.cycle().contains(job.node())
                        : event instanceof QueueEvent other
                                && other.kind() != QueueEvent.Kind.DROP
                                && deadlock.cycle().contains(other.node()));
    }

    private static double time(Record event) {
        return event instanceof JobEvent job ? job.time() : ((QueueEvent) event).time();
    }

    /** The equivalence property draws from the same models, so this shows that it meets every feature. */
    private static void coverFeatures(ModelGraph graph, Result result) {
        List<NodeSpecView> nodes =
                graph.model().nodes().stream().map(NodeFactory::view).toList();
        for (QueueRules.Order order : QueueRules.Order.values()) {
            cover(
                    order.name(),
                    nodes.stream()
                            .anyMatch(node ->
                                    node.keepsQueue() && node.queueRules().order() == order));
        }
        cover(
                "service by class",
                nodes.stream().anyMatch(node -> !node.queueRules().services().isEmpty()));
        cover(
                "weights",
                nodes.stream().anyMatch(node -> !node.queueRules().weights().isEmpty()));
        cover(
                "a switch of class",
                nodes.stream().anyMatch(node -> !node.becomes().isEmpty()));
        cover(
                "the shortest queue",
                nodes.stream().anyMatch(node -> !node.compared().isEmpty()));
        cover("a match of the first copies", graph.hasQuorum());
        cover("a group", graph.limits().stream().anyMatch(JobLimit::isGroup));
        cover("a resolution", graph.model().resolution().isPresent());
        cover("percentiles", result.system().responsePercentiles().isPresent());
        cover("a drop", result.system().dropped() > 0);
        cover("an abandonment", result.system().abandoned() > 0);
        cover(
                "blocking",
                result.nodes().keySet().stream()
                        .anyMatch(node -> result.figures(node).blocked().orElse(0) > 0));
        cover("a deadlock", !result.blockingDeadlocks().isEmpty());
    }

    private static void cover(String feature, boolean present) {
        Statistics.label(feature)
                .collect(present)
                .coverage(checker -> checker.check(true).percentage(share -> share > 5));
    }
}

package dev.fourlink.simulation;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.protocol.partitioned.NodePartition;
import dev.fourlink.internal.protocol.sequential.Sequential;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.NodeSpec;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * The speedup that {@code partitioned} can be expected to give, from the lookahead at its borders and a short pilot
 * run.
 */
final class SpeedupForecast {
    private static final int LEAST_NODES = 64;
    private static final int LEAST_NODES_A_PART = 8;
    private static final int LEAST_PILOT_EVENTS = 2000;
    private static final int PILOT_EVENTS_A_NODE = 2;

    // Rough times in nanoseconds, live and on a grid: an event, a message, and starting, when the JIT has no core to
    // itself.
    private static final Prices LIVE = new Prices(100, 5_000, 600_000_000);
    private static final Prices VIRTUAL = new Prices(900_000, 300_000, 0);

    private record Prices(double event, double bulletin, double start) {}

    private SpeedupForecast() {}

    /** It is 1 for a small model, and for one with a user's nodes, which a pilot would run twice. */
    static double speedup(ModelGraph graph, Machine machine) {
        if (graph.size()
                        < Math.max(
                                LEAST_NODES,
                                LEAST_NODES_A_PART * Math.min(machine.parallelism(), NodePartition.MOST_PARTS))
                || graph.declared().stream().anyMatch(node -> node.spec().type() == NodeSpec.Type.CUSTOM)) {
            return 1;
        }
        var partition = new NodePartition(graph, machine.parallelism());
        double window = Math.min(graph.model().until(), window(graph, partition));
        double pace = window == 0 ? 0 : pace(graph);
        if (!(pace > 0 && Double.isFinite(pace))) {
            return 1;
        }
        Prices prices = machine.chip().isPresent() ? VIRTUAL : LIVE;
        double event = prices.event
                + graph.declared().stream()
                        .mapToDouble(node -> (double) node.spec().workPerJob().toNanos())
                        .average()
                        .orElseThrow();
        double largest = IntStream.range(0, partition.parts())
                .map(part -> partition.nodesOf(part).size())
                .max()
                .orElseThrow();
        double share = pace * window * largest / graph.size();
        // A round lasts as long as its busiest part, which is about a standard deviation above the mean.
        double round = (share + Math.sqrt(share)) * event + (partition.parts() - 1) * prices.bulletin;
        return pace
                * window
                * event
                / (round + prices.start * window / graph.model().until());
    }

    /** About how far a part gets between bulletins: the least of the border nodes' next delays. */
    private static double window(ModelGraph graph, NodePartition partition) {
        double least = Double.POSITIVE_INFINITY;
        double rate = 0;
        for (ModelGraph.Vertex node : graph.declared()) {
            if (partition.isOnBorder(node)) {
                least = Math.min(
                        least,
                        node.keepsQueue()
                                ? 0
                                : node.spec().service().map(Distribution::least).orElse(0.0));
                rate += 1 / node.typicalLookahead();
            }
        }
        return Math.max(least, 1 / rate);
    }

    /** On the virtual machine, so that the nodes' work is not done. */
    private static double pace(ModelGraph graph) {
        var pace = new AtomicReference<>(0.0);
        Machine.virtual(Grid.single(), Chip.IDEAL)
                .run(Sequential.pilot(
                        new SimulationRun(graph),
                        Math.max(LEAST_PILOT_EVENTS, PILOT_EVENTS_A_NODE * graph.size()),
                        pace::set));
        return Objects.requireNonNull(pace.get());
    }
}

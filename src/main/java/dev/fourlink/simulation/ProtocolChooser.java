package dev.fourlink.simulation;

import dev.fourlink.internal.engine.graph.ModelCycles;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.NodeSpec;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Chooses a protocol. It never chooses one that can crawl or grow without bound: null messages only where no cycle can
 * keep them going round, and neither {@code recovery} nor {@code dmp}, which pay for a deadlock at almost every event
 * of a lightly loaded cycle.
 */
final class ProtocolChooser {
    /** Below this a message between cores costs about as much as the work that it would move. */
    private static final Duration WORK_WORTH_A_CORE = Duration.ofNanos(20_000);

    /**
     * The least forecast speedup for which {@code partitioned} is chosen. Where another parallel protocol could serve,
     * it must also be the root of the cores.
     */
    private static final double WORTH_PARTITIONING = 1.25;

    private ProtocolChooser() {}

    static ProtocolChoice choose(ModelGraph graph, Machine machine, ProtocolChoice options) {
        boolean virtual = machine.chip().isPresent();
        List<Vertex> busy = graph.declared().stream()
                .filter(node ->
                        node.spec().workPerJob().compareTo(WORK_WORTH_A_CORE) >= 0 || (virtual && computes(node)))
                .toList();
        if (machine.parallelism() == 1) {
            return because(Protocol.SEQUENTIAL, "there is only one " + (virtual ? "processor" : "core"), options);
        }
        double forecast = SpeedupForecast.speedup(graph, machine);
        if (forecast
                >= (busy.size() < 2
                        ? WORTH_PARTITIONING
                        : Math.max(WORTH_PARTITIONING, Math.sqrt(machine.parallelism())))) {
            return because(Protocol.PARTITIONED, "it is large, and its parts can go far between exchanges", options);
        }
        if (busy.size() < 2) {
            return because(
                    Protocol.SEQUENTIAL,
                    "fewer than two nodes compute for long enough on each job to gain from running in parallel",
                    options);
        }
        if (isOneJobAtATime(graph)) {
            return because(Protocol.SEQUENTIAL, "there is only one job, so only one node can work at a time", options);
        }
        if (ProtocolChoice.objection(Protocol.TANDEM, graph).isEmpty()) {
            return because(Protocol.TANDEM, "the nodes are in a line, so they need no synchronisation", options);
        }
        if (ModelCycles.among(graph, _ -> true, false).isEmpty()) {
            return because(
                    Protocol.NULL_MESSAGE,
                    "no cycle joins the nodes, so nulls cannot circulate, and no transfer need see every job",
                    options);
        }
        String lookahead =
                ProtocolChoice.objection(Protocol.NULL_MESSAGE, graph).isEmpty()
                        ? "could send nulls round and round"
                        : "have no lookahead for nulls";
        return new ProtocolChoice(
                Protocol.RESTRUCTURED,
                LoopGuard.TIME,
                options.transfers(),
                Optional.of("its cycles " + lookahead + ", and a transfer with time guards needs none"));
    }

    /** On the grid the simulator's own step is work enough. */
    private static boolean computes(Vertex node) {
        return List.of(NodeSpec.Type.SERVER, NodeSpec.Type.SOURCE, NodeSpec.Type.CUSTOM)
                .contains(node.spec().type());
    }

    private static boolean isOneJobAtATime(ModelGraph graph) {
        return graph.declared().stream().mapToLong(Vertex::initialJobs).sum() <= 1
                && graph.declared().stream().noneMatch(Vertex::makesJobs);
    }

    private static ProtocolChoice because(Protocol protocol, String reason, ProtocolChoice options) {
        return new ProtocolChoice(protocol, options.guard(), options.transfers(), Optional.of(reason));
    }
}

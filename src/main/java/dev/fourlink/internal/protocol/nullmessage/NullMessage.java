package dev.fourlink.internal.protocol.nullmessage;

import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelCycles;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.EdgeChannels;
import dev.fourlink.internal.engine.process.InitialNullSuppression;
import dev.fourlink.internal.engine.process.LogicalProcess;
import dev.fourlink.internal.engine.process.NullMessageLines;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Chandy and Misra's null messages (1978, section 2.3), carrying jobs: one process a node, and one channel a line. A
 * line that gets no job gets a null instead, advanced by the node's lookahead, which for a server is its next service
 * time, drawn early.
 */
public final class NullMessage {
    private NullMessage() {}

    /**
     * Why it cannot run this model, if it cannot. A node that feeds itself does so inside its process, and needs no
     * lookahead for that.
     */
    public static Optional<String> objection(ModelGraph graph) {
        return ModelCycles.joinedNodes(graph).or(() -> ModelCycles.withoutLookahead(graph, false));
    }

    public static Network network(SimulationRun engine) {
        var network = new Network(engine.graph().model().name());
        var edges = new EdgeChannels<Event>(engine.graph(), network, Event.LINE);
        var firstNulls = new InitialNullSuppression(engine.graph());
        for (Vertex node : engine.graph().declared()) {
            network.process(node.name(), io -> {
                var lines = new NullMessageLines(engine);
                var outs = new HashMap<Integer, NullMessageLines.Out>();
                edges.into(node).forEach(channel -> lines.add(io.in(channel)));
                edges.outOf(node).forEach((target, channel) -> outs.put(target, lines.add(io.out(channel))));
                return () -> simulate(engine, node, lines, outs, firstNulls.waits(node));
            });
        }
        return network;
    }

    private static void simulate(
            SimulationRun engine,
            Vertex node,
            NullMessageLines lines,
            Map<Integer, NullMessageLines.Out> outs,
            boolean waits) {
        var self = LogicalProcess.open(
                engine,
                List.of(node),
                job -> Objects.requireNonNull(outs.get(job.target)).add(job));
        while (true) {
            Event horizon = lines.horizon();
            if (self.step(horizon, lines.limit())) {
                continue;
            }
            if (lines.areClosed()) {
                return;
            }
            if (!waits || horizon != Event.BEGINNING) {
                Event promise = self.promise(horizon);
                for (NullMessageLines.Out out : outs.values()) {
                    out.promise(promise);
                }
            }
            lines.exchange(self::receive);
        }
    }
}

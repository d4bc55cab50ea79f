package dev.fourlink.internal.protocol.texs;

import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.graph.ModelCycles;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.EdgeChannels;
import dev.fourlink.internal.engine.process.InitialNullSuppression;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.Optional;

/**
 * Chandy and Misra's Time Exchange System (1978, section 2.3): one {@link TimeExchangeProcess} a node, and one channel
 * a line.
 */
public final class TimeExchangeSystem {
    private static final ChanOptions LINE = ChanOptions.rendezvous().messageBytes(Double.BYTES + Integer.BYTES);

    private TimeExchangeSystem() {}

    /** Why it cannot run this model, if it cannot. */
    public static Optional<String> objection(ModelGraph graph) {
        for (Vertex node : graph.declared()) {
            String trouble = switch (node.spec().type()) {
                case SPLIT, MATCH, CUSTOM -> "needs to know which job is which";
                case SERVER, SOURCE, FORK, JOIN, TRANSFER, SINK ->
                    node.keepsQueue() || node.isCoupled()
                            ? "must keep or see a queue of the jobs themselves"
                            : !node.keepsOrder()
                                    ? "has several servers"
                                    : node.spec().classRoutes().isEmpty() ? "" : "routes by class";
            };
            if (!trouble.isEmpty()) {
                return Optional.of("it only counts jobs, at single servers, but " + node.spec() + " " + trouble);
            }
        }
        return ModelCycles.withoutLookahead(graph, true);
    }

    public static Network network(SimulationRun engine) {
        var network = new Network(engine.graph().model().name());
        var edges = new EdgeChannels<TimeExchangeProcess.Count>(engine.graph(), network, LINE);
        var firstNulls = new InitialNullSuppression(engine.graph());
        for (Vertex node : engine.graph().declared()) {
            network.process(node.name(), io -> {
                var exchange = new TimeExchangeProcess(engine, node, firstNulls.waits(node));
                edges.into(node).forEach(channel -> exchange.addInput(io.in(channel)));
                edges.outOf(node).forEach((target, channel) -> exchange.addOutput(target, io.out(channel)));
                return exchange;
            });
        }
        return network;
    }
}

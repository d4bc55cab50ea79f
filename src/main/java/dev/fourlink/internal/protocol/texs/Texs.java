package dev.fourlink.internal.protocol.texs;

import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.protocol.Cycles;
import dev.fourlink.internal.protocol.Edges;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.FirstNulls;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.Plan.Vertex;
import java.util.Optional;

/** Chandy and Misra's Time Exchange System (1978, section 2.3): one {@link Exchange} a node, and one channel a line. */
public final class Texs {
    private static final ChanOptions LINE = ChanOptions.rendezvous().messageBytes(Double.BYTES + Integer.BYTES);

    private Texs() {}

    /** Why it cannot run this model, if it cannot. */
    public static Optional<String> objection(Plan plan) {
        for (Vertex node : plan.declared()) {
            String trouble = switch (node.spec().type()) {
                case SPLIT, MATCH, CUSTOM -> "needs to know which job is which";
                case SERVER, SOURCE, FORK, JOIN, TRANSFER, SINK ->
                    !node.keepsOrder()
                            ? "has several servers"
                            : node.spec().classRoutes().isEmpty() ? "" : "routes by class";
            };
            if (!trouble.isEmpty()) {
                return Optional.of("it only counts jobs, at single servers, but " + node.spec() + " " + trouble);
            }
        }
        return Cycles.withoutLookahead(plan, true);
    }

    public static Network network(Engine engine) {
        var network = new Network(engine.plan().model().name());
        var edges = new Edges<Exchange.Count>(engine.plan(), network, LINE);
        var firstNulls = new FirstNulls(engine.plan());
        for (Vertex node : engine.plan().declared()) {
            network.process(node.name(), io -> {
                var exchange = new Exchange(engine, node, firstNulls.waits(node));
                edges.into(node).forEach(channel -> exchange.addInput(io.in(channel)));
                edges.outOf(node).forEach((target, channel) -> exchange.addOutput(target, io.out(channel)));
                return exchange;
            });
        }
        return network;
    }
}

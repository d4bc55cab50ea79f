package dev.fourlink.internal.protocol.tandem;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelCycles;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.OrderedStation;
import dev.fourlink.internal.engine.process.Outlet;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jspecify.annotations.Nullable;

/**
 * Chandy and Misra's assembly line (1978, section 2.1): one process a station, and no shared clock.
 *
 * <pre>
 *   source ──► station 1 ──► … ──► station n, with the sink
 * </pre>
 *
 * <p>It ends as Tay and Teo's does (section 3.3): each process but the last sends one pseudo-arrival, stamped beyond
 * the end. We depart from them in that a station reads its input up to the pseudo-arrival before it quits, since their
 * sends were buffered and ours are rendezvous. A station that can reorder jobs holds departures back until they are
 * safe.
 */
public final class Tandem {
    private final SimulationRun engine;
    private final boolean pseudoArrivals;

    private Tandem(SimulationRun engine, boolean pseudoArrivals) {
        this.engine = engine;
        this.pseudoArrivals = pseudoArrivals;
    }

    public static Network network(SimulationRun engine) {
        return new Tandem(engine, true).wire();
    }

    /** The line with no way to end, for Tay and Teo's demonstration that its stations are then stuck. */
    public static Network withoutPseudoArrivals(SimulationRun engine) {
        return new Tandem(engine, false).wire();
    }

    /** Why it cannot run this model, if it cannot. */
    public static Optional<String> objection(ModelGraph graph) {
        for (Vertex node : graph.declared()) {
            if (node.targets().size() > 1) {
                return objection(node, "sends to " + node.targets().size() + " nodes");
            }
            if (node.senders().size() > 1) {
                return objection(node, "takes jobs from " + node.senders().size() + " nodes");
            }
        }
        return ModelCycles.joinedNodes(graph)
                .or(() -> ModelCycles.among(graph, _ -> true, true).stream()
                        .findFirst()
                        .flatMap(cycle -> objection(cycle.getFirst(), "is on a cycle")));
    }

    private Network wire() {
        var network = new Network(engine.graph().model().name());
        List<List<Vertex>> lines = lines(engine.graph());
        for (List<Vertex> line : lines) {
            boolean endsInSink = line.size() > 1 && line.getLast().spec().type() == NodeSpec.Type.SINK;
            List<Vertex> stations = endsInSink ? line.subList(0, line.size() - 1) : line;
            Chan<Event> previous = null;
            for (Vertex node : stations) {
                Chan<Event> in = previous;
                Chan<Event> out = node == stations.getLast() ? null : network.channel(node.name() + ".out", Event.LINE);
                boolean reports =
                        out == null && line.getFirst() == lines.getFirst().getFirst();
                network.process(node.name(), io -> {
                    ChannelInput<Event> input = in == null ? null : io.in(in);
                    ChannelOutput<Event> output = out == null ? null : io.out(out);
                    return () -> station(node, input, output, reports);
                });
                previous = out;
            }
        }
        return network;
    }

    private void station(
            Vertex node, @Nullable ChannelInput<Event> in, @Nullable ChannelOutput<Event> out, boolean reports) {
        var stage = OrderedStation.open(
                engine, node, out != null ? job -> engine.messages().send(out, job) : sinkAfter(node, reports));
        if (in != null) {
            for (Event job = in.read(); job != Event.END; job = in.read()) {
                stage.arrive(job);
            }
        }
        stage.drain();
        if (out != null && pseudoArrivals) {
            engine.messages().send(out, Event.END);
        }
    }

    private Outlet<Event> sinkAfter(Vertex last, boolean reports) {
        for (Vertex sink : last.targets()) {
            engine.open(sink, _ -> {});
        }
        return job -> {
            if (reports) {
                engine.reached(job);
            }
            engine.station(engine.target(job)).handle(job);
        };
    }

    /** The model's lines, each from its head. */
    private static List<List<Vertex>> lines(ModelGraph graph) {
        var lines = new ArrayList<List<Vertex>>();
        for (Vertex head : graph.declared()) {
            if (head.senders().isEmpty()) {
                var line = new ArrayList<>(List.of(head));
                while (!line.getLast().targets().isEmpty()) {
                    line.add(line.getLast().targets().getFirst());
                }
                lines.add(line);
            }
        }
        return lines;
    }

    private static Optional<String> objection(Vertex node, String why) {
        return Optional.of("it runs only nodes in a line, but '" + node.name() + "' " + why);
    }
}

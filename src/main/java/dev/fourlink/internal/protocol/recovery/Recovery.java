package dev.fourlink.internal.protocol.recovery;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.process.RunListener;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jcsp.lang.ChannelOutput;

/**
 * Kumar and Harous's detection and recovery (section 3.3): one {@link RecoveryProcess} a node or a set of joined nodes,
 * each with an unbounded buffer in front, and a {@link Controller} for those that can deadlock.
 */
public final class Recovery {
    private static final ChanOptions BUFFER =
            ChanOptions.unbounded().sharedWriters().messageBytes(32);

    /**
     * What a participant receives: a job or closing null on the line from a node, or {@code fire} from the controller.
     */
    record Message(int from, Event event) implements RunListener.Printable {
        static final int CONTROLLER = -1;

        @Override
        public String words() {
            return from == CONTROLLER ? "fire(" + Quantities.brief(event.time()) + ")" : event.words();
        }

        @Override
        public double stamp() {
            return from == CONTROLLER ? Double.NaN : event.stamp();
        }
    }

    /**
     * A participant can do no more for now.
     *
     * @param next its conditional next event
     * @param sent the messages that it has sent on each line of system X since it last said so, by target
     * @param received those that it has received, by sender
     */
    record Idle(int from, Event next, Map<Integer, Integer> sent, Map<Integer, Integer> received)
            implements RunListener.Printable {
        @Override
        public String words() {
            return "idle(" + Quantities.brief(next.time()) + ")";
        }
    }

    private Recovery() {}

    /**
     * The nodes that take part in detection: those on a cycle, or on a path from one cycle to another. The paper would
     * leave the latter to system Y, but then the second cycle would stay active for ever, waiting for a line that waits
     * for the first.
     */
    public static Set<Vertex> systemX(ModelGraph graph) {
        List<Vertex> onCycles = GraphSearches.among(graph.leaders(), Recovery::targets, false).stream()
                .flatMap(List::stream)
                .toList();
        Set<Vertex> between = GraphSearches.reach(onCycles, Recovery::targets);
        between.retainAll(GraphSearches.reach(onCycles, Recovery::senders));
        return between;
    }

    /** The other processes that this one can send to. Each is known by the leader of its nodes. */
    static List<Vertex> targets(Vertex leader) {
        return others(leader, Vertex::targets);
    }

    static List<Vertex> senders(Vertex leader) {
        return others(leader, Vertex::senders);
    }

    private static List<Vertex> others(Vertex leader, Function<Vertex, List<Vertex>> neighbours) {
        return leader.joined().stream()
                .flatMap(node -> neighbours.apply(node).stream())
                .map(Vertex::leader)
                .filter(other -> other != leader)
                .distinct()
                .toList();
    }

    public static Network network(SimulationRun engine) {
        ModelGraph graph = engine.graph();
        var network = new Network(graph.model().name());
        Set<Vertex> x = systemX(graph);
        var buffers = new LinkedHashMap<Vertex, Chan<Message>>();
        for (Vertex node : graph.leaders()) {
            if (!senders(node).isEmpty()) {
                buffers.put(node, network.channel(node.name() + ".in", BUFFER));
            }
        }
        Chan<Idle> idles = x.isEmpty() ? null : network.channel("idle", BUFFER);
        for (Vertex node : graph.leaders()) {
            network.process(node.name(), io -> {
                var outs = new LinkedHashMap<Integer, ChannelOutput<Message>>();
                targets(node)
                        .forEach(target ->
                                outs.put(target.number(), io.out(Objects.requireNonNull(buffers.get(target)))));
                Chan<Message> buffer = buffers.get(node);
                return new RecoveryProcess(
                        engine,
                        node,
                        x,
                        buffer == null ? null : io.in(buffer),
                        outs,
                        idles != null && x.contains(node) ? io.out(idles) : null);
            });
        }
        if (idles != null) {
            network.process(graph.unusedName("controller"), io -> {
                var fires = new LinkedHashMap<Integer, ChannelOutput<Message>>();
                buffers.forEach((node, buffer) -> {
                    if (x.contains(node)) {
                        fires.put(node.number(), io.out(buffer));
                    }
                });
                return new Controller(engine, io.in(idles), fires);
            });
        }
        return network;
    }
}

package dev.fourlink.internal.engine.process;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A channel for each way that a job can go from one node to another. A node that feeds itself needs none for that.
 *
 * @param <M> what the channels carry
 */
public final class EdgeChannels<M> {
    private final Map<Vertex, List<Chan<M>>> into = new HashMap<>();
    private final Map<Vertex, Map<Integer, Chan<M>>> outOf = new HashMap<>();

    public EdgeChannels(ModelGraph graph, Network network, ChanOptions options) {
        for (Vertex from : graph.declared()) {
            for (Vertex to : from.targets()) {
                if (to != from) {
                    Chan<M> channel = network.channel(
                            from.name().replace(">", ">>") + " > " + to.name().replace(">", ">>"), options);
                    into.computeIfAbsent(to, _ -> new ArrayList<>()).add(channel);
                    outOf.computeIfAbsent(from, _ -> new LinkedHashMap<>()).put(to.number(), channel);
                }
            }
        }
    }

    public List<Chan<M>> into(Vertex node) {
        return into.getOrDefault(node, List.of());
    }

    /** By the target's number. */
    public Map<Integer, Chan<M>> outOf(Vertex node) {
        return outOf.getOrDefault(node, Map.of());
    }
}

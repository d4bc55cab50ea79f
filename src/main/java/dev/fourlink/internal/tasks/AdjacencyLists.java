package dev.fourlink.internal.tasks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;

/** An undirected graph as METIS and Scotch write one: each vertex lists its neighbours, so each edge is there twice. */
final class AdjacencyLists {
    private record Vertex(long label, long weight, int line) {}

    private record Ends(long from, long to) {}

    private final NumberTokens source;
    private final List<Vertex> vertices = new ArrayList<>();
    private final Map<Long, Integer> positions = new HashMap<>();
    private final SequencedMap<Ends, Long> weights = new LinkedHashMap<>();

    AdjacencyLists(NumberTokens source) {
        this.source = source;
    }

    void addVertex(long label, long weight) {
        if (positions.putIfAbsent(label, vertices.size()) != null) {
            throw source.error("there is already a vertex " + label);
        }
        vertices.add(new Vertex(label, weight, source.line()));
    }

    /** For the vertex that was added last. */
    void addNeighbour(long label, long weight) {
        long own = vertices.getLast().label;
        if (label == own) {
            throw source.error("vertex " + own + " lists itself, and this format has no loops");
        }
        if (weights.putIfAbsent(new Ends(own, label), weight) != null) {
            throw source.error("vertex " + own + " lists " + label + " twice");
        }
    }

    int arcs() {
        return weights.size();
    }

    /** Refuses a neighbour that does not exist, and an edge whose two mentions differ. */
    WeightedGraph graph() {
        var arcs = new ArrayList<WeightedGraph.Arc>(weights.size());
        weights.forEach((ends, weight) -> {
            int from = Objects.requireNonNull(positions.get(ends.from));
            Integer to = positions.get(ends.to);
            Long back = weights.get(new Ends(ends.to, ends.from));
            if (to == null || !weight.equals(back)) {
                String problem = to == null
                        ? ", but there is no such vertex; the first is " + vertices.getFirst().label
                        : back == null
                                ? ", which does not list it on line " + vertices.get(to).line
                                : " with weight " + weight + ", but line " + vertices.get(to).line + " gives that edge "
                                        + back;
                throw source.errorAt(vertices.get(from).line, "vertex " + ends.from + " lists " + ends.to + problem);
            }
            arcs.add(new WeightedGraph.Arc(from, to, (double) weight));
        });
        return new WeightedGraph(
                vertices.stream()
                        .map(vertex -> new WeightedGraph.Task(Long.toString(vertex.label), (double) vertex.weight))
                        .toList(),
                arcs);
    }
}

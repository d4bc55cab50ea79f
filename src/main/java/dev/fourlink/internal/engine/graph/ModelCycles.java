package dev.fourlink.internal.engine.graph;

import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.input.Excerpts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Questions about a model's cycles. */
public final class ModelCycles {

    private ModelCycles() {}

    /**
     * The largest sets of these nodes in which each can reach the others, in order of number. A lone node counts only
     * if it feeds itself, and self-loops do. Nodes that are joined can reach each other.
     */
    public static List<List<Vertex>> among(ModelGraph graph, Predicate<Vertex> included, boolean selfLoops) {
        return GraphSearches.among(graph.declared().stream().filter(included).toList(), Vertex::affected, selfLoops)
                .stream()
                .map(part -> part.stream()
                        .sorted(Comparator.comparingInt(Vertex::number))
                        .toList())
                .sorted(Comparator.comparingInt(part -> part.getFirst().number()))
                .toList();
    }

    /** For a protocol that gives each node a process of its own: names nodes that must share one, if there are any. */
    public static Optional<String> joinedNodes(ModelGraph graph) {
        return graph.joinedSets().stream()
                .findFirst()
                .map(set -> "it gives each node a process of its own, but "
                        + Excerpts.listed(set.stream().map(Vertex::name).toList())
                        + " must share one, as they read each other's queues");
    }

    /** Names a cycle round which null messages would make no headway, if there is one. */
    public static Optional<String> withoutLookahead(ModelGraph graph, boolean selfLoops) {
        return among(graph, node -> !graph.hasLookahead(node), selfLoops).stream()
                .findFirst()
                .map(part -> "the cycle " + name(part) + " has no lookahead, or next to none");
    }

    private static String name(List<Vertex> part) {
        return GraphSearches.name(part, Vertex::targets, Vertex::name);
    }
}

package dev.fourlink.internal.nodes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** Finds and names the cycles among nodes, for a model's validation and for protocols. */
public final class Circuits {
    private static final int MOST_NAMED = 12;

    private Circuits() {}

    /** The largest sets of these nodes in which each can reach the others. A lone node counts only if it feeds itself, and self-loops do. */
    public static <N> List<Set<N>> among(List<N> nodes, Function<N, List<N>> targets, boolean selfLoops) {
        if (nodes.isEmpty()) {
            return List.of();
        }
        Graph<N, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
        nodes.forEach(graph::addVertex);
        for (N node : nodes) {
            targets.apply(node).stream().filter(graph::containsVertex).forEach(target -> graph.addEdge(node, target));
        }
        return new GabowStrongConnectivityInspector<>(graph)
                .stronglyConnectedSets().stream()
                        .filter(part -> part.size() > 1
                                || (selfLoops && part.stream().anyMatch(node -> graph.containsEdge(node, node))))
                        .toList();
    }

    /** One cycle in such a set, reached from {@code start}. */
    public static <N> List<N> walk(N start, Set<N> part, Function<N, List<N>> targets) {
        var walked = new LinkedHashSet<N>();
        N at = start;
        while (walked.add(at)) {
            N from = at;
            at = targets.apply(at).stream()
                    .filter(next -> !next.equals(from) && part.contains(next))
                    .findFirst()
                    .orElse(from);
        }
        N first = at;
        return walked.stream().dropWhile(node -> !node.equals(first)).toList();
    }

    /** Such as {@code a -> b -> a}, with the middle of a long one left out. */
    public static String name(List<String> cycle) {
        var names = new ArrayList<>(cycle);
        if (names.size() > MOST_NAMED) {
            names.subList(MOST_NAMED - 1, names.size() - 1).clear();
            names.add(MOST_NAMED - 1, "(" + (cycle.size() - MOST_NAMED) + " more)");
        }
        return String.join(" -> ", names) + " -> " + cycle.getFirst();
    }
}

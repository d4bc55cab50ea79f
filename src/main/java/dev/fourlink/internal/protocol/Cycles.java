package dev.fourlink.internal.protocol;

import dev.fourlink.internal.protocol.Plan.Vertex;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** Questions about a model's cycles. */
public final class Cycles {
    private static final int MOST_NAMED = 12;

    private Cycles() {}

    /** The largest sets of these nodes in which each can reach the others, in order of number. A lone node counts only if it feeds itself, and self-loops do. */
    public static List<List<Vertex>> among(Plan plan, Predicate<Vertex> included, boolean selfLoops) {
        Graph<Vertex, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
        plan.declared().stream().filter(included).forEach(graph::addVertex);
        for (Vertex node : graph.vertexSet()) {
            node.targets().stream().filter(graph::containsVertex).forEach(target -> graph.addEdge(node, target));
        }
        return new GabowStrongConnectivityInspector<>(graph)
                .stronglyConnectedSets().stream()
                        .map(part -> part.stream()
                                .sorted(Comparator.comparingInt(Vertex::number))
                                .toList())
                        .filter(part ->
                                part.size() > 1 || (selfLoops && graph.containsEdge(part.getFirst(), part.getFirst())))
                        .sorted(Comparator.comparingInt(part -> part.getFirst().number()))
                        .toList();
    }

    /** Names a cycle round which null messages would make no headway, if there is one. */
    public static Optional<String> withoutLookahead(Plan plan, boolean selfLoops) {
        return among(plan, node -> !plan.hasLookahead(node), selfLoops).stream()
                .findFirst()
                .map(part -> "the cycle " + name(part) + " has no lookahead, or next to none");
    }

    /** These nodes, and all that can be reached from them by these steps. */
    public static Set<Vertex> reach(Collection<Vertex> from, Function<Vertex, List<Vertex>> steps) {
        var reached = new HashSet<>(from);
        var unvisited = new ArrayDeque<>(from);
        while (!unvisited.isEmpty()) {
            steps.apply(unvisited.remove()).stream().filter(reached::add).forEach(unvisited::add);
        }
        return reached;
    }

    private static String name(List<Vertex> part) {
        Set<Vertex> members = Set.copyOf(part);
        var walk = new LinkedHashSet<Vertex>();
        Vertex at = part.getFirst();
        while (walk.add(at)) {
            Vertex from = at;
            at = at.targets().stream()
                    .filter(next -> next != from && members.contains(next))
                    .findFirst()
                    .orElse(from);
        }
        Vertex first = at;
        List<Vertex> cycle = walk.stream().dropWhile(node -> node != first).toList();
        return cycle.stream().limit(MOST_NAMED).map(Vertex::name).collect(Collectors.joining(" -> "))
                + (cycle.size() > MOST_NAMED ? " -> ... -> " : " -> ")
                + first.name();
    }
}

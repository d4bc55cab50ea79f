package dev.fourlink.internal.algorithms;

import dev.fourlink.internal.input.Excerpts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Searches that do not recurse, however long a chain of nodes is, for a model's validation and for protocols. */
public final class GraphSearches {
    private static final int MOST_NAMED = 12;

    private GraphSearches() {}

    /**
     * The largest groups of these nodes in which each can reach the others. Groups and their nodes keep the order
     * given. A lone node counts only if it feeds itself, and self-loops do.
     */
    public static <N> List<List<N>> among(List<N> nodes, Function<N, List<N>> targets, boolean selfLoops) {
        List<N> suspects = onOrAfterACycle(nodes, targets);
        if (suspects.isEmpty()) {
            return List.of();
        }
        var senders = new HashMap<N, List<N>>();
        suspects.forEach(node -> senders.put(node, new ArrayList<>(1)));
        for (N node : suspects) {
            targets.apply(node).stream()
                    .map(senders::get)
                    .filter(Objects::nonNull)
                    .forEach(list -> list.add(node));
        }
        var groupOf = new HashMap<N, List<N>>();
        // Kosaraju's method: whatever is left that can reach the node that finished last is its component.
        var placed = new HashSet<N>();
        for (N node : inOrderOfFinishing(suspects, targets).reversed()) {
            if (!placed.contains(node)) {
                Set<N> part = reach(
                        List.of(node),
                        at -> senders.getOrDefault(at, List.of()).stream()
                                .filter(sender -> !placed.contains(sender))
                                .toList());
                placed.addAll(part);
                if (part.size() > 1 || (selfLoops && targets.apply(node).contains(node))) {
                    var group = new ArrayList<N>(part.size());
                    part.forEach(member -> groupOf.put(member, group));
                }
            }
        }
        var groups = new ArrayList<List<N>>();
        for (N node : suspects) {
            List<N> group = groupOf.get(node);
            if (group != null && group.add(node) && group.size() == 1) {
                groups.add(group);
            }
        }
        return groups;
    }

    /** These nodes, and all that can be reached from them by these steps, the nearest first. */
    public static <N> Set<N> reach(Collection<N> from, Function<N, List<N>> steps) {
        var reached = new LinkedHashSet<>(from);
        var unvisited = new ArrayDeque<>(from);
        while (!unvisited.isEmpty()) {
            steps.apply(unvisited.remove()).stream().filter(reached::add).forEach(unvisited::add);
        }
        return reached;
    }

    /** One cycle in such a group, as in {@code a -> b -> a}, with the middle of a long one left out. */
    public static <N> String name(List<N> group, Function<N, List<N>> targets, Function<N, String> nameOf) {
        List<N> cycle = walk(group, targets);
        var names = new ArrayList<>(cycle.stream().map(nameOf).map(Excerpts::of).toList());
        if (names.size() > MOST_NAMED) {
            names.subList(MOST_NAMED - 1, names.size() - 1).clear();
            names.add(MOST_NAMED - 1, "(" + (cycle.size() - MOST_NAMED) + " more)");
        }
        return String.join(" -> ", names) + " -> " + names.getFirst();
    }

    /** The nodes of the cycle that {@link #name} names. */
    public static <N> List<N> walk(List<N> group, Function<N, List<N>> targets) {
        var members = new HashSet<>(group);
        var walked = new LinkedHashSet<N>();
        N at = group.getFirst();
        while (walked.add(at)) {
            N from = at;
            at = targets.apply(at).stream()
                    .filter(next -> !next.equals(from) && members.contains(next))
                    .findFirst()
                    .orElse(from);
        }
        N first = at;
        return walked.stream().dropWhile(node -> !node.equals(first)).toList();
    }

    /** The order in which a depth-first search among these nodes is done with each. */
    private static <N> List<N> inOrderOfFinishing(List<N> nodes, Function<N, List<N>> targets) {
        var finished = new ArrayList<N>(nodes.size());
        var unvisited = new HashSet<>(nodes);
        var path = new ArrayDeque<Map.Entry<N, Iterator<N>>>();
        for (N root : nodes) {
            if (unvisited.remove(root)) {
                path.push(Map.entry(root, targets.apply(root).iterator()));
            }
            while (!path.isEmpty()) {
                Iterator<N> steps = path.element().getValue();
                if (!steps.hasNext()) {
                    finished.add(path.pop().getKey());
                    continue;
                }
                N next = steps.next();
                if (unvisited.remove(next)) {
                    path.push(Map.entry(next, targets.apply(next).iterator()));
                }
            }
        }
        return finished;
    }

    /** Takes away, again and again, the nodes that nothing feeds. That costs far less than a search of them would. */
    private static <N> List<N> onOrAfterACycle(List<N> nodes, Function<N, List<N>> targets) {
        var senders = new HashMap<N, Integer>();
        nodes.forEach(node -> senders.put(node, 0));
        for (N node : nodes) {
            targets.apply(node).forEach(target -> senders.computeIfPresent(target, (_, count) -> count + 1));
        }
        var unfed = new ArrayDeque<N>();
        nodes.stream().filter(node -> senders.remove(node, 0)).forEach(unfed::add);
        while (!unfed.isEmpty()) {
            for (N target : targets.apply(unfed.remove())) {
                senders.computeIfPresent(target, (_, count) -> count - 1);
                if (senders.remove(target, 0)) {
                    unfed.add(target);
                }
            }
        }
        return nodes.stream().filter(senders::containsKey).toList();
    }
}

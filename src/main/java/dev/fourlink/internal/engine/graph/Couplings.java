package dev.fourlink.internal.engine.graph;

import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.algorithms.DisjointSets;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the nodes that read each other's state with no delay: a full node and those that it blocks, the nodes of a
 * group, and a node that looks for the shortest queue and those that it compares. Every protocol must run each such set
 * in one process, which hands over all its events in order.
 */
final class Couplings {
    private final DisjointSets<String> together = new DisjointSets<>();
    private final SortedSet<String> coupled = new TreeSet<>();

    private Couplings() {}

    /** The sets of names, each in order. A node with a capacity that blocks no other is a set by itself. */
    static Collection<List<String>> in(Model model, List<JobLimit> limits) {
        var found = new Couplings();
        var blocking = new HashSet<String>();
        for (JobLimit limit : limits) {
            found.join(limit.nodes().getFirst(), limit.nodes());
            if (limit.blocks()) {
                blocking.addAll(limit.nodes());
            }
        }
        for (NodeSpec node : model.nodes()) {
            found.join(node.name(), NodeFactory.view(node).compared());
            if (!blocking.isEmpty() && node.type() != NodeSpec.Type.SOURCE) {
                found.join(
                        node.name(),
                        node.targets().stream().filter(blocking::contains).toList());
            }
        }
        return found.coupled.stream()
                .collect(Collectors.groupingBy(found.together::find, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private void join(String node, List<String> others) {
        for (String other : others) {
            coupled.add(node);
            coupled.add(other);
            together.union(node, other);
        }
    }
}

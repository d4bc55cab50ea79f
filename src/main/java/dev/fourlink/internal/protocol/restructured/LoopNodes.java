package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.model.Node.Returns;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The nodes of one closed loop (Nevison 1990, section 3), from the one that the transfer feeds.
 *
 * <p>A node is <em>linear</em> if the transfer can tell what it will return: it promises a departure for each arrival,
 * or is a match of classes. Where it has several inputs or outputs, the join in front of it and the fork behind it go
 * into the transfer.
 */
record LoopNodes(List<Vertex> nodes) {
    /**
     * Every linear node, in chains. A node that can reorder jobs ends its chain, and a ring is cut where it was first
     * declared.
     */
    static List<LoopNodes> allIn(ModelGraph graph) {
        var chains = new ArrayList<LoopNodes>();
        var taken = new HashSet<Vertex>();
        for (boolean rings : List.of(false, true)) {
            for (Vertex node : graph.declared()) {
                boolean head = node.senders().isEmpty()
                        || !feedsDirectly(node.senders().getFirst());
                if (isLinear(node) && !taken.contains(node) && (head || rings)) {
                    chains.add(from(node, taken));
                }
            }
        }
        return chains;
    }

    static boolean isLinear(Vertex node) {
        return node.returns() != Returns.ANYTHING || (!node.spec().classNeeds().isEmpty() && !node.isCoupled());
    }

    Vertex head() {
        return nodes.getFirst();
    }

    Vertex last() {
        return nodes.getLast();
    }

    /**
     * A user's node, or one with {@code becomes}, may change a job's class, so a match after one begins a new chain,
     * where the transfer sees the classes again.
     */
    private static LoopNodes from(Vertex head, Set<Vertex> taken) {
        var nodes = new ArrayList<Vertex>();
        boolean classesKnown = true;
        for (Vertex node = head;
                (classesKnown || node.spec().classNeeds().isEmpty()) && taken.add(node);
                node = node.targets().getFirst()) {
            nodes.add(node);
            classesKnown &= node.spec().type() != NodeSpec.Type.CUSTOM
                    && NodeFactory.view(node.spec()).becomes().isEmpty();
            if (!feedsDirectly(node)) {
                break;
            }
        }
        return new LoopNodes(nodes);
    }

    /** Whether its departures are, in order, all the arrivals of one linear node. */
    private static boolean feedsDirectly(Vertex node) {
        return isLinear(node)
                && node.keepsOrder()
                && node.targets().size() == 1
                && isLinear(node.targets().getFirst())
                && node.targets().getFirst().senders().size() == 1;
    }
}

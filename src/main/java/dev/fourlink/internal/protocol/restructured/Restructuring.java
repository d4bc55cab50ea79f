package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.Plan.Vertex;
import dev.fourlink.model.Node.Returns;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Any model as a closed-loop system with one transfer (Nevison 1990, section 3).
 *
 * <p>A node is <em>linear</em> if it promises one departure for each arrival. Where it has several inputs or outputs, the join
 * in front of it and the fork behind it go into the transfer. Each chain of linear nodes is then a loop. A node that can
 * reorder jobs ends its chain, and a ring of linear nodes is cut where it was first declared.
 *
 * @param loops each chain, from the node that the transfer feeds
 * @param sources inputs to the transfer that always replenish, or say that they are done
 * @param pulledIn the rest, which the transfer runs itself: routing nodes, splits, matches, sinks, and users' nodes that make
 *     no promise
 */
record Restructuring(List<List<Vertex>> loops, List<Vertex> sources, List<Vertex> pulledIn) {
    static Restructuring of(Plan plan) {
        var result = new Restructuring(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        var onLoops = new HashSet<Vertex>();
        for (Vertex node : plan.declared()) {
            if (!isLinear(node)) {
                (node.spec().type() == NodeSpec.Type.SOURCE ? result.sources : result.pulledIn).add(node);
            } else if (node.senders().isEmpty() || !feedsDirectly(node.senders().getFirst())) {
                result.loops.add(chainFrom(node, onLoops));
            }
        }
        for (Vertex node : plan.declared()) {
            if (isLinear(node) && !onLoops.contains(node)) {
                result.loops.add(chainFrom(node, onLoops));
            }
        }
        return result;
    }

    private static List<Vertex> chainFrom(Vertex head, Set<Vertex> onLoops) {
        var chain = new ArrayList<Vertex>();
        for (Vertex node = head; onLoops.add(node); node = node.targets().getFirst()) {
            chain.add(node);
            if (!feedsDirectly(node)) {
                break;
            }
        }
        return chain;
    }

    private static boolean isLinear(Vertex node) {
        return node.returns() != Returns.ANYTHING;
    }

    /** Whether its departures are, in order, all the arrivals of one linear node. */
    private static boolean feedsDirectly(Vertex node) {
        return node.returns() == Returns.EVERY_JOB_IN_ORDER
                && node.targets().size() == 1
                && isLinear(node.targets().getFirst())
                && node.targets().getFirst().senders().size() == 1;
    }
}

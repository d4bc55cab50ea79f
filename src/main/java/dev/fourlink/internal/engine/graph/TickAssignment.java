package dev.fourlink.internal.engine.graph;

import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.algorithms.TimeDenominators;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@link Ticks} to each source and server that a job can come to by listed times alone: from a source, or from a
 * node that has jobs at time 0 and that no random time leads to. A user's node gets none, as it may compare our sums
 * with its own. But in a model with a resolution, every node has those of the resolution.
 */
final class TickAssignment {
    private TickAssignment() {}

    static void assign(List<Vertex> numbered, @Nullable Resolution resolution) {
        if (resolution != null) {
            numbered.forEach(node -> node.ticks = (double) resolution.denominator());
            return;
        }
        long[] own = numbered.stream()
                .mapToLong(node -> NodeFactory.view(node.spec()).denominator())
                .toArray();
        if (numbered.stream().allMatch(node -> isExactInBinary(own[node.number()]))) {
            return;
        }
        Set<Vertex> afterRandom = GraphSearches.reach(
                numbered.stream()
                        .filter(node -> own[node.number()] == TimeDenominators.NONE || is(node, NodeSpec.Type.CUSTOM))
                        .toList(),
                Vertex::targets);
        var common = new long[own.length];
        var changed = new ArrayDeque<Vertex>();
        for (Vertex node : numbered) {
            if ((is(node, NodeSpec.Type.SOURCE) || node.initialJobs() > 0) && !afterRandom.contains(node)) {
                common[node.number()] = own[node.number()];
                changed.add(node);
            }
        }
        for (Vertex node = changed.poll(); node != null; node = changed.poll()) {
            for (Vertex target : node.targets()) {
                int at = target.number();
                long before = common[at] == TimeDenominators.NONE ? own[at] : common[at];
                long both = TimeDenominators.common(before, common[node.number()]);
                long after = both == TimeDenominators.NONE ? before : both;
                if (after != common[at]) {
                    common[at] = after;
                    changed.addFirst(target);
                }
            }
        }
        for (Vertex node : numbered) {
            boolean adds = is(node, NodeSpec.Type.SOURCE) || is(node, NodeSpec.Type.SERVER);
            node.ticks = adds && !isExactInBinary(common[node.number()]) ? (double) common[node.number()] : Ticks.NONE;
        }
    }

    private static boolean isExactInBinary(long denominator) {
        return Long.bitCount(denominator) <= 1;
    }

    private static boolean is(Vertex node, NodeSpec.Type type) {
        return node.spec().type() == type;
    }
}

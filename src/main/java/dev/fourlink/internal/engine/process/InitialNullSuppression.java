package dev.fourlink.internal.engine.process;

import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which nodes hold back their nulls until they have heard from all their senders. A null that a node sends at the start
 * is passed on by every node after it, so in a long chain their number would grow faster than the chain. Those that
 * wait form no cycle, so each of them is sure to hear.
 */
public final class InitialNullSuppression {
    /** In a model with no longer path than this, every node sends at once, as in the paper. */
    private static final int LONGEST_EAGER_PATH = 4096;

    private final BitSet waiting = new BitSet();
    private final BitSet taken = new BitSet();

    /** By number: how many senders have yet to be taken, and the longest path from those that have. */
    private final int[] unheard;

    private final int[] depths;

    /** Nodes are taken in topological order. Where only cycles are left, one with lookahead goes without waiting. */
    public InitialNullSuppression(ModelGraph graph) {
        unheard = new int[graph.size()];
        depths = new int[graph.size()];
        for (Vertex node : graph.declared()) {
            unheard[node.number()] = node.senders().size() - (node.senders().contains(node) ? 1 : 0);
        }
        graph.declared().stream()
                .filter(node -> unheard[node.number()] == 0)
                .toList()
                .forEach(this::takeFrom);
        graph.declared().stream().filter(graph::hasLookahead).forEach(this::takeFrom);
        if (IntStream.of(depths).allMatch(depth -> depth <= LONGEST_EAGER_PATH)) {
            waiting.clear();
        }
    }

    public boolean waits(Vertex node) {
        return waiting.get(node.number());
    }

    private void takeFrom(Vertex first) {
        if (taken.get(first.number())) {
            return;
        }
        taken.set(first.number());
        var ready = new ArrayDeque<>(List.of(first));
        for (Vertex node = ready.poll(); node != null; node = ready.poll()) {
            for (Vertex target : node.targets()) {
                int at = target.number();
                if (!taken.get(at)) {
                    depths[at] = Math.max(depths[at], depths[node.number()] + 1);
                    if (--unheard[at] == 0) {
                        taken.set(at);
                        waiting.set(at);
                        ready.add(target);
                    }
                }
            }
        }
    }
}

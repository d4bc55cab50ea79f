package dev.fourlink.internal.protocol;

import dev.fourlink.internal.nodes.Circuits;
import dev.fourlink.internal.nodes.Denominators;
import dev.fourlink.internal.nodes.Workings;
import dev.fourlink.internal.protocol.Plan.Vertex;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;

/**
 * Keeps sums of constant and listed times exact, so that three tenths are 0.3. A <em>tick</em> is the fraction of a
 * unit of time of which all such times at a node, and on the way to it, are multiples. A sum that rounding has left
 * just beside a tick is moved on to it, so errors never build up.
 */
public final class Ticks {
    /** For a node that adds its times as doubles. */
    public static final double NONE = 0;

    /** The most by which a sum is moved. */
    static final int MOST_ULPS = 4;

    private Ticks() {}

    /**
     * As {@link Event#plus}, with this many ticks in a unit of time. It never falls as the time or the delay rises, so
     * bounds on those give a bound on it.
     */
    public static double plus(double time, double delay, double ticks) {
        double later = Event.plus(time, delay);
        if (ticks == NONE || delay == 0) {
            return later;
        }
        double count = Math.rint(later * ticks);
        double exact = count / ticks;
        return count <= (double) Denominators.MOST
                        && exact > time
                        && Math.abs(exact - later) <= MOST_ULPS * Math.ulp(exact)
                ? exact
                : later;
    }

    /** A delay that {@link Event#plus} takes no further than {@link #plus} takes this one, from any time in the run. */
    public static double atLeast(double delay, double until) {
        return delay == 0 ? 0 : Math.max(Double.MIN_VALUE, delay - 4 * MOST_ULPS * Math.ulp(until + delay));
    }

    /**
     * Gives ticks to each source and server that a job can come to by listed times alone: from a source, or from a node
     * that has jobs at time 0 and that no random time leads to. A user's node gets none, as it may compare our sums
     * with its own.
     */
    static void assign(List<Vertex> numbered) {
        long[] own = numbered.stream()
                .mapToLong(node -> Workings.denominator(node.spec()))
                .toArray();
        if (numbered.stream().allMatch(node -> isExactInBinary(own[node.number()]))) {
            return;
        }
        Set<Vertex> afterRandom = Circuits.reach(
                numbered.stream()
                        .filter(node -> own[node.number()] == Denominators.NONE || is(node, NodeSpec.Type.CUSTOM))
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
                long before = common[at] == Denominators.NONE ? own[at] : common[at];
                long both = Denominators.common(before, common[node.number()]);
                long after = both == Denominators.NONE ? before : both;
                if (after != common[at]) {
                    common[at] = after;
                    changed.addFirst(target);
                }
            }
        }
        for (Vertex node : numbered) {
            boolean adds = is(node, NodeSpec.Type.SOURCE) || is(node, NodeSpec.Type.SERVER);
            node.ticks = adds && !isExactInBinary(common[node.number()]) ? (double) common[node.number()] : NONE;
        }
    }

    private static boolean isExactInBinary(long denominator) {
        return Long.bitCount(denominator) <= 1;
    }

    private static boolean is(Vertex node, NodeSpec.Type type) {
        return node.spec().type() == type;
    }
}

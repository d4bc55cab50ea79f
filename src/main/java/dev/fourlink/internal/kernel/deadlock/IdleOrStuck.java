package dev.fourlink.internal.kernel.deadlock;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells the stuck from the merely idle, among processes that will wait for ever while others run on.
 *
 * <p>A process is idle if it waits, directly or through others, for one that runs on, or for input that nobody is left
 * to send, or for nothing. Any other is stuck. So is one that waits to write or to sync on a cycle of waits, with all
 * that it waits for.
 */
public final class IdleOrStuck {
    /**
     * One channel end or barrier at which a process waits.
     *
     * @param passive whether it only waits for input, or to be flushed from a bucket
     * @param partners those who could come there, and have not ended
     */
    public record Need<P>(boolean passive, List<P> partners) {}

    private IdleOrStuck() {}

    /** The keys are all the processes that wait for ever. The stuck ones are returned in the same order. */
    public static <P> List<P> stuck(Map<P, List<Need<P>>> waits) {
        var idle = new HashSet<P>();
        waits.forEach((process, needs) -> {
            if (needs.isEmpty()
                    || needs.stream()
                            .anyMatch(need -> need.partners.isEmpty()
                                    ? need.passive
                                    : !waits.keySet().containsAll(need.partners))) {
                idle.add(process);
            }
        });
        var stuck = new HashSet<P>();
        waits.forEach((process, needs) -> {
            Set<P> awaited = awaited(process, waits);
            if (awaited.contains(process) && needs.stream().noneMatch(Need::passive)) {
                stuck.addAll(awaited);
            } else if (!idle.contains(process) && Collections.disjoint(awaited, idle)) {
                stuck.add(process);
            }
        });
        return waits.keySet().stream().filter(stuck::contains).toList();
    }

    private static <P> Set<P> awaited(P process, Map<P, List<Need<P>>> waits) {
        var found = new HashSet<P>();
        var pending = new ArrayDeque<>(List.of(process));
        for (P each = pending.poll(); each != null; each = pending.poll()) {
            for (Need<P> need : waits.getOrDefault(each, List.of())) {
                need.partners.stream()
                        .filter(waits::containsKey)
                        .filter(found::add)
                        .forEach(pending::add);
            }
        }
        return found;
    }
}

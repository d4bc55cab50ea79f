package dev.fourlink.internal.engine.coupling;

import dev.fourlink.internal.algorithms.GraphSearches;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * Finds limits that are full for ever. A limit is <em>held</em> if it is full, and none of the jobs that it counts can
 * leave until a blocked job does. It is stuck if it is held, and so is every limit that those jobs wait for, and so on.
 * A search stops at the first limit that is not held, so most take one step.
 */
final class StuckLimits {
    private StuckLimits() {}

    /** If this limit is stuck, marks all that it waits for, and names each cycle among those that were not marked. */
    static List<List<String>> newCyclesFrom(Limit start) {
        var awaited = new LinkedHashMap<Limit, List<Limit>>();
        var unvisited = new ArrayDeque<>(List.of(start));
        for (Limit limit = unvisited.poll(); limit != null; limit = unvisited.poll()) {
            if (!limit.stuck && !awaited.containsKey(limit)) {
                List<Limit> next = awaitedBy(limit);
                if (next.isEmpty()) {
                    return List.of();
                }
                awaited.put(limit, next);
                unvisited.addAll(next);
            }
        }
        List<Limit> found = awaited.keySet().stream()
                .sorted(Comparator.comparing(limit -> limit.rule.name()))
                .toList();
        found.forEach(limit -> limit.stuck = true);
        Function<Limit, List<Limit>> steps = limit -> awaited.getOrDefault(limit, List.of());
        return GraphSearches.among(found, steps, true).stream()
                .map(knot -> GraphSearches.walk(knot, steps).stream()
                        .map(limit -> limit.rule.name())
                        .toList())
                .toList();
    }

    /** The limits that its jobs wait for; none, if it is not held. */
    private static List<Limit> awaitedBy(Limit limit) {
        var awaited = new ArrayList<Limit>(1);
        for (Occupancy member : limit.members) {
            int counted = member.countedBy(limit);
            boolean halted = counted > 0 && member.isHalted();
            if (!halted && counted > member.blocked.size()) {
                return List.of();
            }
            for (BlockedJob job : counted == 0 ? List.<BlockedJob>of() : member.blocked.values()) {
                if (halted || limit.rule.counts(job.departure().classHere())) {
                    awaited.add(job.by());
                    counted--;
                }
            }
            if (!halted && counted > 0) {
                return List.of();
            }
        }
        return limit.isFull() ? awaited : List.of();
    }
}

package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.model.Node;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a transfer knows of one loop (Nevison 1990, section 2).
 *
 * <p>The <em>count guard</em> is the number of jobs due back. Where the loop has matches, it counts a set only once it
 * is complete. A loop that keeps order cannot return anything earlier than its last return, so holding that one is
 * enough, as in the paper; one that can reorder must return all that is due.
 *
 * <p>The <em>time guard</em> also knows the least time of the next return, from when the oldest job went out and the
 * outlook that came with the last one back. For a lone server that time is exact.
 */
final class LoopGuardState {
    /** A match on the loop, and how many jobs of each class it holds or is about to. */
    private record MatchCounts(int position, Map<String, Integer> needs, Map<String, Integer> held) {}

    /** Jobs of one class that go on from a position on the loop. */
    private record Released(String jobClass, int count, int position) {}

    private final boolean keepsOrder;
    private final boolean timed;
    private final double ticks;

    /** For each class, the matches that need it, by position. */
    private final Map<String, NavigableMap<Integer, MatchCounts>> matches = new HashMap<>();

    /** For each job that is due back, a bound on when it entered the loop. */
    private final ArrayDeque<Event> due = new ArrayDeque<>(0);

    private Node.Outlook outlook = Event.NO_OUTLOOK;
    private Event lastReturn = Event.BEGINNING;
    private Event bound = Event.BEGINNING;

    LoopGuardState(LoopNodes chain, boolean timed) {
        this.timed = timed;
        keepsOrder = chain.last().keepsOrder();
        List<Vertex> nodes = chain.nodes();
        ticks = chain.last().ticks();
        for (int at = 0; at < nodes.size(); at++) {
            var match = new MatchCounts(at, nodes.get(at).spec().classNeeds(), new HashMap<>());
            for (String needed : match.needs.keySet()) {
                matches.computeIfAbsent(needed, _ -> new TreeMap<>()).put(at, match);
            }
        }
        for (int at = 0; at < nodes.size(); at++) {
            for (Map.Entry<String, Integer> initial :
                    nodes.get(at).spec().initialJobs().entrySet()) {
                pass(new Released(initial.getKey(), initial.getValue(), at), Event.BEGINNING);
            }
        }
    }

    /** Whether any job is due back. */
    boolean isUp() {
        return !due.isEmpty();
    }

    int due() {
        return due.size();
    }

    /** Whether the loop has said that nothing more will come back. */
    boolean isClosed() {
        return lastReturn == Event.END;
    }

    /** While it is up, every return is after this. */
    Event bound() {
        return bound;
    }

    Node.Outlook outlook() {
        return outlook;
    }

    /** Those of the loop's last node. */
    double ticks() {
        return ticks;
    }

    void wentOut(Event job) {
        boolean wasUp = isUp();
        if (!isClosed()) {
            goOut(job);
        }
        if (!wasUp) {
            review();
        }
    }

    void cameBack(LoopReturnMessage back) {
        outlook = back.outlook();
        if (back.event() == Event.END) {
            lastReturn = Event.END;
            due.clear();
        } else if (back.event().hasJob()) {
            lastReturn = keepsOrder ? back.event() : lastReturn;
            due.remove();
        }
        review();
    }

    private void review() {
        bound = timed && isUp()
                ? Event.later(lastReturn, due.element().justBefore().through(outlook, ticks))
                : lastReturn;
    }

    private void goOut(Event job) {
        if (matches.isEmpty()) {
            due.add(job);
        } else {
            pass(new Released(job.jobClass(), 1, 0), job);
        }
    }

    /** Follows jobs through the matches, to see what will come back for them. */
    private void pass(Released first, Event entry) {
        var moving = new ArrayDeque<>(List.of(first));
        for (Released jobs = moving.poll(); jobs != null; jobs = moving.poll()) {
            Map.Entry<Integer, MatchCounts> next = matches.getOrDefault(jobs.jobClass, Collections.emptyNavigableMap())
                    .ceilingEntry(jobs.position);
            if (next == null) {
                due.addAll(Collections.nCopies(jobs.count, entry));
                continue;
            }
            MatchCounts match = next.getValue();
            match.held.merge(jobs.jobClass, jobs.count, Integer::sum);
            int sets = match.needs.entrySet().stream()
                    .mapToInt(need -> match.held.getOrDefault(need.getKey(), 0) / need.getValue())
                    .min()
                    .orElseThrow();
            if (sets > 0) {
                match.needs.forEach((released, count) -> {
                    match.held.merge(released, -sets * count, Integer::sum);
                    moving.add(new Released(released, sets * count, match.position + 1));
                });
            }
        }
    }
}

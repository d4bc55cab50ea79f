package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.internal.protocol.Event;
import dev.fourlink.internal.protocol.Plan.Vertex;
import dev.fourlink.model.Node;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a transfer knows of one loop (Nevison 1990, section 2).
 *
 * <p>The <em>count guard</em> is the number of jobs due back. Where the loop has matches, it counts a set only once it is complete. A loop that keeps order cannot
 * return anything earlier than its last return, so holding that one is enough, as in the paper; one that can reorder must return all that is due.
 *
 * <p>The <em>time guard</em> also knows the least time of the next return, from when the oldest job went out and the outlook that came with the last one back. For a
 * lone server that time is exact.
 */
final class Guard {
    /** A match on the loop, and how many jobs of each class it holds or is about to. */
    private record Shelves(int position, Map<String, Integer> needs, Map<String, Integer> held) {}

    private final boolean keepsOrder;
    private final boolean timed;
    private final List<Shelves> matches;

    /** For each job that is due back, a bound on when it entered the loop. */
    private final ArrayDeque<Event> due = new ArrayDeque<>(0);

    private Node.Outlook outlook = Event.NO_OUTLOOK;
    private Event lastReturn = Event.BEGINNING;
    private Event bound = Event.BEGINNING;

    Guard(Chain chain, boolean timed) {
        this.timed = timed;
        keepsOrder = chain.last().keepsOrder();
        List<Vertex> nodes = chain.nodes();
        matches = IntStream.range(0, nodes.size())
                .mapToObj(at -> new Shelves(at, nodes.get(at).spec().classNeeds(), new HashMap<>()))
                .filter(match -> !match.needs.isEmpty())
                .toList();
        for (int at = 0; at < nodes.size(); at++) {
            for (Map.Entry<String, Integer> initial :
                    nodes.get(at).spec().initialJobs().entrySet()) {
                for (int i = 0; i < initial.getValue(); i++) {
                    pass(initial.getKey(), at, Event.BEGINNING);
                }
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

    void wentOut(Event job) {
        boolean wasUp = isUp();
        if (!isClosed()) {
            pass(job.jobClass(), 0, job);
        }
        if (!wasUp) {
            review();
        }
    }

    void cameBack(Return back) {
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
                ? Event.later(lastReturn, due.element().justBefore().through(outlook))
                : lastReturn;
    }

    /** Follows a job from this position on the loop, through the matches, to see what will come back for it. */
    private void pass(String jobClass, int position, Event entry) {
        Shelves match = null;
        for (int i = matches.size() - 1; i >= 0; i--) {
            match = matches.get(i).position >= position && matches.get(i).needs.containsKey(jobClass)
                    ? matches.get(i)
                    : match;
        }
        if (match == null) {
            due.add(entry);
            return;
        }
        Shelves reached = match;
        reached.held.merge(jobClass, 1, Integer::sum);
        if (reached.needs.entrySet().stream()
                .allMatch(need -> reached.held.getOrDefault(need.getKey(), 0) >= need.getValue())) {
            reached.needs.forEach((released, count) -> {
                reached.held.merge(released, -count, Integer::sum);
                for (int i = 0; i < count; i++) {
                    pass(released, reached.position + 1, entry);
                }
            });
        }
    }
}

package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.internal.protocol.Event;
import dev.fourlink.internal.protocol.Safeguard;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A manager's part in finding the earliest event anywhere. The minimum is over a consistent cut: each manager's state at its first marker, and the jobs that reach it
 * on a line before that line's marker.
 *
 * <p>Polls are numbered across all managers, so those that several start at once are one poll, whose replies go to the lowest-numbered initiator.
 */
final class Polls {
    /** This manager's share of one cut. */
    private static final class Cut {
        final BitSet markers = new BitSet();
        Event minimum = Event.END;
        int initiator;
    }

    /** The replies to a poll that this manager leads. */
    private static final class Count {
        Event minimum = Event.END;
        int holder;
        int replies;
    }

    private final Post post;
    private final Supplier<Event> earliest;
    private final Map<Long, Cut> cuts = new HashMap<>();
    private final Map<Long, Count> counts = new HashMap<>();
    private long latest;

    /** {@code earliest} gives the first event that this manager holds, queued or unsent. */
    Polls(Post post, Supplier<Event> earliest) {
        this.post = post;
        this.earliest = earliest;
    }

    /** The paper's Deadlocked state: a poll is under way, so there is no need for another. */
    boolean inProgress() {
        return !cuts.isEmpty() || !counts.isEmpty();
    }

    void begin() {
        marker(new Message.Poll(post.self(), post.self(), latest + 1));
    }

    void marker(Message.Poll poll) {
        Cut cut = cuts.get(poll.number());
        if (cut == null) {
            cut = new Cut();
            cut.minimum = earliest.get();
            cut.initiator = poll.initiator();
            cut.markers.set(post.self());
            cuts.put(poll.number(), cut);
            latest = poll.number();
            post.sendToOthers(new Message.Poll(post.self(), poll.initiator(), poll.number()));
        }
        cut.initiator = Math.min(cut.initiator, poll.initiator());
        cut.markers.set(poll.from());
        if (cut.markers.cardinality() == post.size()) {
            cuts.remove(poll.number());
            Event minimum = post.engine().keeps(Safeguard.CONSISTENT_CUT) ? cut.minimum : earliest.get();
            post.send(cut.initiator, new Message.Reply(post.self(), poll.number(), minimum));
        }
    }

    void jobCame(Message.Job job) {
        for (Cut cut : cuts.values()) {
            if (!cut.markers.get(job.from())) {
                cut.minimum = Event.earlier(cut.minimum, job.event());
            }
        }
    }

    void reply(Message.Reply reply) {
        Count count = counts.computeIfAbsent(reply.number(), _ -> new Count());
        if (reply.minimum().before(count.minimum)) {
            count.minimum = reply.minimum();
            count.holder = reply.from();
        }
        if (++count.replies < post.size()) {
            return;
        }
        counts.remove(reply.number());
        if (count.minimum == Event.END) {
            post.sendToOthers(new Message.Termination());
            post.send(post.self(), new Message.Termination());
        } else {
            post.send(count.holder, new Message.BreakLock(count.minimum));
        }
    }
}

package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.internal.protocol.Checkpoints;
import dev.fourlink.internal.protocol.Event;
import dev.fourlink.internal.protocol.Safeguard;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A manager's part in finding the earliest event anywhere. The minimum is over a consistent cut: each manager's state at its first marker, and the jobs that reach it
 * on a line before that line's marker.
 *
 * <p>Polls are numbered across all managers, so those that several start at once are one poll, whose replies go to the lowest-numbered initiator.
 *
 * <p>The same cut makes a snapshot (section 5.4). A poll's number alone says whether it takes one, so every manager knows at its first marker.
 */
final class Polls {
    /** This manager's share of one cut. */
    private static final class Cut {
        final BitSet markers = new BitSet();
        Event minimum = Event.END;
        int initiator;
        Checkpoints.@Nullable Draft snapshot;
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
    private final Supplier<Checkpoints.Draft> state;
    private final Checkpoints.@Nullable Schedule schedule;
    private long latest;
    private long lastSnapshot = System.nanoTime();

    /** {@code earliest} gives the first event that this manager holds, queued or unsent, and {@code state} a copy of all that it holds. */
    Polls(Post post, Supplier<Event> earliest, Supplier<Checkpoints.Draft> state) {
        this.post = post;
        this.earliest = earliest;
        this.state = state;
        schedule = post.engine().checkpoints().map(Checkpoints::schedule).orElse(null);
    }

    /** The paper's Deadlocked state: a poll is under way, so there is no need for another. */
    boolean inProgress() {
        return !cuts.isEmpty() || !counts.isEmpty();
    }

    void begin() {
        marker(new Message.Poll(post.self(), post.self(), latest + 1));
    }

    /** If there has been no snapshot for too long, the first manager skips to the next poll that takes one. */
    void snapshotIfOverdue() {
        if (schedule != null
                && post.self() == 0
                && !inProgress()
                && System.nanoTime() - lastSnapshot > schedule.nanos()) {
            marker(new Message.Poll(0, 0, (latest / schedule.polls() + 1) * schedule.polls()));
        }
    }

    void marker(Message.Poll poll) {
        Cut cut = cuts.get(poll.number());
        if (cut == null) {
            cut = new Cut();
            cut.minimum = earliest.get();
            cut.initiator = poll.initiator();
            cut.markers.set(post.self());
            cuts.put(poll.number(), cut);
            latest = Math.max(latest, poll.number());
            if (schedule != null && poll.number() % schedule.polls() == 0) {
                cut.snapshot = state.get();
            }
            post.sendToOthers(new Message.Poll(post.self(), poll.initiator(), poll.number()));
        }
        cut.initiator = Math.min(cut.initiator, poll.initiator());
        cut.markers.set(poll.from());
        if (cut.markers.cardinality() == post.size()) {
            cuts.remove(poll.number());
            if (cut.snapshot != null) {
                cut.snapshot.submit(poll.number(), post.size());
                lastSnapshot = System.nanoTime();
            }
            Event minimum = post.engine().keeps(Safeguard.CONSISTENT_CUT) ? cut.minimum : earliest.get();
            post.send(cut.initiator, new Message.Reply(post.self(), poll.number(), minimum));
        }
    }

    void jobCame(Message.Job job) {
        for (Cut cut : cuts.values()) {
            if (!cut.markers.get(job.from())) {
                cut.minimum = Event.earlier(cut.minimum, job.event());
                if (cut.snapshot != null) {
                    cut.snapshot.addInFlight(job.event());
                }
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

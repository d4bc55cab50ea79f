package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.run.Checkpoints;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A manager's part in finding the earliest event anywhere. The minimum is over a consistent cut: each manager's state
 * at its first marker, and the jobs that reach it on a line before that line's marker.
 *
 * <p>Polls are numbered across all managers, so those that several start at once are one poll, whose replies go to the
 * lowest-numbered initiator.
 *
 * <p>The same cut makes a snapshot (section 5.4). A poll's number alone says whether it takes one, so every manager
 * knows at its first marker.
 */
final class GlobalMinimumPoll {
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

    private final ManagerChannels channels;
    private final Supplier<Event> earliest;
    private final Map<Long, Cut> cuts = new HashMap<>();
    private final Map<Long, Count> counts = new HashMap<>();
    private final Supplier<Checkpoints.Draft> state;
    private final Checkpoints.@Nullable Schedule schedule;
    private long latest;
    private long lastSnapshot = System.nanoTime();

    /**
     * {@code earliest} gives the first event that this manager holds, queued or unsent, and {@code state} a copy of all
     * that it holds.
     */
    GlobalMinimumPoll(ManagerChannels channels, Supplier<Event> earliest, Supplier<Checkpoints.Draft> state) {
        this.channels = channels;
        this.earliest = earliest;
        this.state = state;
        schedule = channels.engine().checkpoints().map(Checkpoints::schedule).orElse(null);
    }

    /** The paper's Deadlocked state: a poll is under way, so there is no need for another. */
    boolean inProgress() {
        return !cuts.isEmpty() || !counts.isEmpty();
    }

    void begin() {
        marker(new Message.Poll(channels.self(), channels.self(), latest + 1));
    }

    /** If there has been no snapshot for too long, the first manager skips to the next poll that takes one. */
    void snapshotIfOverdue() {
        if (schedule != null
                && channels.self() == 0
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
            cut.markers.set(channels.self());
            cuts.put(poll.number(), cut);
            latest = Math.max(latest, poll.number());
            if (schedule != null && poll.number() % schedule.polls() == 0) {
                cut.snapshot = state.get();
            }
            channels.sendToOthers(new Message.Poll(channels.self(), poll.initiator(), poll.number()));
        }
        cut.initiator = Math.min(cut.initiator, poll.initiator());
        cut.markers.set(poll.from());
        if (cut.markers.cardinality() == channels.size()) {
            cuts.remove(poll.number());
            if (cut.snapshot != null) {
                cut.snapshot.submit(poll.number(), channels.size());
                lastSnapshot = System.nanoTime();
            }

            channels.send(cut.initiator, new Message.Reply(channels.self(), poll.number(), cut.minimum));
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
        if (++count.replies < channels.size()) {
            return;
        }
        counts.remove(reply.number());
        if (count.minimum == Event.END) {
            channels.sendToOthers(new Message.Termination());
            channels.send(channels.self(), new Message.Termination());
        } else {
            channels.send(count.holder, new Message.BreakLock(count.minimum));
        }
    }
}

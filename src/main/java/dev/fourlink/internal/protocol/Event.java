package dev.fourlink.internal.protocol;

import dev.fourlink.csp.ChanOptions;
import dev.fourlink.model.Job;
import org.jspecify.annotations.Nullable;

/**
 * A job passing from one node to the next, or a node's waking.
 *
 * <p>Events are totally ordered by time, then the count of zero-delay steps taken at that instant, then sender, then the
 * sender's sequence number. Whatever an event causes comes after it in that order. So a protocol gives the sequential result
 * if it hands each node its events in this order, and routes each node's departures in it.
 */
public final class Event implements Comparable<Event> {
    /** The step of a waking, and of the jobs present at the start: before every arrival at that instant. */
    static final int FIRST_STEP = -1;

    /** The target of a job that goes wherever its sender's route says. */
    static final int ROUTED = -1;

    /** Before every real event. */
    public static final Event BEGINNING = new Event(Double.NEGATIVE_INFINITY, 0, 0, 0, null, ROUTED);

    /** After every real event. As a message, it says that no more will follow. */
    public static final Event END = new Event(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, 0, 0, null, ROUTED);

    /** A channel for events. On a transputer one would be eight words: the key, the job's number and its birth. */
    public static final ChanOptions LINE = ChanOptions.rendezvous().messageBytes(32);

    final double time;
    final int steps;
    final int sender;
    final long sequence;
    final @Nullable Job job;
    final int target;

    /** The same sender's next event, while both are in one {@link Agenda}. */
    @Nullable
    Event next;

    Event(double time, int steps, int sender, long sequence, @Nullable Job job, int target) {
        this.time = time;
        this.steps = steps;
        this.sender = sender;
        this.sequence = sequence;
        this.job = job;
        this.target = target;
    }

    public double time() {
        return time;
    }

    public boolean before(Event other) {
        if (time != other.time) {
            return time < other.time;
        }
        if (steps != other.steps) {
            return steps < other.steps;
        }
        return sender != other.sender ? sender < other.sender : sequence < other.sequence;
    }

    @Override
    public int compareTo(Event other) {
        return before(other) ? -1 : other.before(this) ? 1 : 0;
    }
}

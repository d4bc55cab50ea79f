package dev.fourlink.internal.engine.event;

import dev.fourlink.csp.ChanOptions;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A job passing from one node to the next, or a node's waking; or, with no job, a bound in the order of events, such as
 * a line clock or a null message.
 *
 * <p>Events are totally ordered by time, then the count of zero-delay steps taken at that instant, then sender, then
 * the sender's sequence number. Whatever an event causes comes after it in that order. So a protocol gives the
 * sequential result if it hands each node its events in this order, and routes each node's departures in it.
 */
public final class Event implements Comparable<Event>, RunListener.Printable {
    /** The step of a waking, and of the jobs present at the start: before every arrival at that instant. */
    public static final int FIRST_STEP = -1;

    /** The target of a job that goes wherever its sender's route says. */
    public static final int ROUTED = -1;

    /** Before every real event. */
    public static final Event BEGINNING = new Event(Double.NEGATIVE_INFINITY, 0, 0, 0, null, ROUTED);

    /** After every real event. As a message, it says that no more will follow. */
    public static final Event END = new Event(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, 0, 0, null, ROUTED);

    /** A channel for events. On a transputer one would be eight words: the key, the job's number and its birth. */
    public static final ChanOptions LINE = ChanOptions.rendezvous().messageBytes(32);

    /** The outlook of a node that promises nothing. */
    public static final Node.Outlook NO_OUTLOOK = new Node.Outlook(0, 0);

    public final double time;
    public final int steps;
    public final int sender;
    final long sequence;
    public final @Nullable Job job;
    public final int target;

    /** The same sender's next event, while both are in one {@link PendingEvents}. */
    @Nullable
    Event next;

    public Event(double time, int steps, int sender, long sequence, @Nullable Job job, int target) {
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

    /** The number of the node that it is for, once it has been routed. */
    public int target() {
        return target;
    }

    /** Whether it carries a job; if not it is a waking or, as a message, a null. */
    public boolean hasJob() {
        return job != null;
    }

    public String jobClass() {
        return Objects.requireNonNull(job).jobClass();
    }

    /** The same event, with its route chosen. */
    public Event routedTo(int node) {
        return target == node ? this : new Event(time, steps, sender, sequence, job, node);
    }

    /** A bound: this event, and every later one, is after it, and no other is. */
    public Event justBefore() {
        return this == END ? END : new Event(time, steps, sender, sequence - 1, null, ROUTED);
    }

    /**
     * If all that a node is yet to be handed comes after this bound, all that it is yet to send comes after the one
     * returned.
     */
    public Event through(Node.Outlook outlook) {
        return through(outlook, Ticks.NONE);
    }

    /** The same, for a node with this many {@link Ticks} in a unit of time. */
    public Event through(Node.Outlook outlook, double ticks) {
        if (this == END) {
            return END;
        }
        double earliest = Ticks.plus(Math.max(Math.max(time, 0), outlook.notBefore()), outlook.delay(), ticks);
        int step = earliest > time ? FIRST_STEP : sender == Integer.MAX_VALUE ? steps + 1 : steps;
        return new Event(earliest, step, Integer.MAX_VALUE, Long.MAX_VALUE, null, ROUTED);
    }

    public static Event earlier(Event a, Event b) {
        return b.before(a) ? b : a;
    }

    public static Event later(Event a, Event b) {
        return a.before(b) ? b : a;
    }

    /** A positive delay advances simulated time by at least one ulp. */
    public static double plus(double time, double delay) {
        if (!(delay >= 0)) {
            throw new IllegalArgumentException("a delay must be zero or more, not " + Quantities.plain(delay));
        }
        double later = time + delay;
        return later == time && delay > 0 ? Math.nextUp(time) : later;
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

    @Override
    public String words() {
        return this == END
                ? "the end of its line"
                : this == BEGINNING
                        ? "its first outlook"
                        : (job == null ? "a null until " : job + " for time ") + Quantities.brief(time);
    }

    @Override
    public double stamp() {
        return this == BEGINNING ? Double.NaN : time;
    }
}

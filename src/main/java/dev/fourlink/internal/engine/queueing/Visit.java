package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import java.util.Comparator;
import java.util.List;

/** A job in a {@link QueueingServer}. */
final class Visit {
    static final Comparator<Visit> BY_ARRIVAL = (a, b) -> Long.compare(a.order, b.order);
    static final Comparator<Visit> BY_PRIORITY =
            (a, b) -> a.level != b.level ? Integer.compare(a.level, b.level) : Long.compare(a.order, b.order);
    static final Comparator<Visit> BY_DUE_TIME =
            (a, b) -> a.due != b.due ? Double.compare(a.due, b.due) : Long.compare(a.order, b.order);

    final Job job;
    final long order;
    final int level;

    /** The service that it needed when it was last waiting. */
    double remaining;

    /** When its service ends or, if that has never begun, when it gives up. */
    double due = Double.POSITIVE_INFINITY;

    /** When its service first began, or NaN. */
    double started = Double.NaN;

    /** When it last took a server, or became blocked. */
    double since;

    /** Its position in a line that is served at random. */
    int position;

    Visit(Job job, long order, int level, double remaining) {
        this.job = job;
        this.order = order;
        this.level = level;
        this.remaining = remaining;
    }

    List<?> save() {
        return SavedValues.of(job, order, level, remaining, due, started, since);
    }

    static Visit restore(Object plain) {
        var saved = new SavedValues(plain);
        var visit = new Visit(
                saved.next(Job.class), saved.next(Long.class), saved.next(Integer.class), saved.next(Double.class));
        visit.due = saved.next(Double.class);
        visit.started = saved.next(Double.class);
        visit.since = saved.next(Double.class);
        return visit;
    }
}

package dev.fourlink.internal.engine.event;

import dev.fourlink.internal.codec.ValueCodec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How events and jobs cross between hosts, and lie in a snapshot. */
public final class EventCodecs {
    /** Snapshots know them by position, so add only at the end. */
    public static final List<ValueCodec.Substitute<?>> ALL = List.of(
            new ValueCodec.Substitute<>(Event.class, EventCodecs::pack, EventCodecs::event),
            new ValueCodec.Substitute<>(JobRecord.class, EventCodecs::pack, EventCodecs::token));

    private EventCodecs() {}

    private static Object pack(Event event) {
        return SavedValues.of(event.time, event.steps, event.sender, event.sequence, event.job, event.target);
    }

    /** Several originals go in one list, the outermost first, so that nested splits make no deep value. */
    private static Object pack(JobRecord job) {
        var originals = new ArrayList<JobRecord>();
        for (var at = (JobRecord) job.parent(); at != null; at = (JobRecord) at.parent()) {
            originals.add(at.withOriginal(null));
        }
        Object parents = originals.size() > 1 ? new ArrayList<>(originals.reversed()) : job.parent();
        return job.split() == 0 && job.waited() == 0
                ? SavedValues.of(job.id(), job.jobClass(), job.born(), job.payload(), parents, job.copies())
                : SavedValues.of(
                        job.id(),
                        job.jobClass(),
                        job.born(),
                        job.payload(),
                        parents,
                        job.copies(),
                        job.split(),
                        job.waited());
    }

    /** The two constant events are known by identity. */
    private static Event event(Object packed) {
        var in = new SavedValues(packed);
        var event = new Event(
                in.next(Double.class),
                in.next(Integer.class),
                in.next(Integer.class),
                in.next(Long.class),
                in.optional(JobRecord.class),
                in.next(Integer.class));
        return event.compareTo(Event.END) == 0
                ? Event.END
                : event.compareTo(Event.BEGINNING) == 0 ? Event.BEGINNING : event;
    }

    private static JobRecord token(Object packed) {
        var in = new SavedValues(packed);
        return new JobRecord(
                in.next(Long.class),
                in.next(String.class),
                in.next(Double.class),
                in.optional(Object.class),
                parent(in.optional(Object.class)),
                in.next(Integer.class),
                in.hasNext() ? in.next(Long.class) : 0,
                in.hasNext() ? in.next(Double.class) : 0);
    }

    private static @Nullable JobRecord parent(@Nullable Object packed) {
        if (!(packed instanceof List<?> originals)) {
            return (JobRecord) packed;
        }
        JobRecord parent = null;
        for (Object original : originals) {
            parent = ((JobRecord) original).withOriginal(parent);
        }
        return parent;
    }
}

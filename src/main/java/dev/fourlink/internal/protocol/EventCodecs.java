package dev.fourlink.internal.protocol;

import dev.fourlink.internal.wire.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How events and jobs cross between hosts, and lie in a snapshot. */
public final class EventCodecs {
    /** Snapshots know them by position, so add only at the end. */
    public static final List<Values.Substitute<?>> ALL = List.of(
            new Values.Substitute<>(Event.class, EventCodecs::pack, EventCodecs::event),
            new Values.Substitute<>(Token.class, EventCodecs::pack, EventCodecs::token));

    private EventCodecs() {}

    private static Object pack(Event event) {
        return Saved.of(event.time, event.steps, event.sender, event.sequence, event.job, event.target);
    }

    /** Several originals go in one list, the outermost first, so that nested splits make no deep value. */
    private static Object pack(Token job) {
        var originals = new ArrayList<Token>();
        for (var at = (Token) job.parent(); at != null; at = (Token) at.parent()) {
            originals.add(at.withOriginal(null));
        }
        Object parents = originals.size() > 1 ? new ArrayList<>(originals.reversed()) : job.parent();
        return Saved.of(job.id(), job.jobClass(), job.born(), job.payload(), parents, job.copies());
    }

    /** The two constant events are known by identity. */
    private static Event event(Object packed) {
        var in = new Saved(packed);
        var event = new Event(
                in.next(Double.class),
                in.next(Integer.class),
                in.next(Integer.class),
                in.next(Long.class),
                in.optional(Token.class),
                in.next(Integer.class));
        return event.compareTo(Event.END) == 0
                ? Event.END
                : event.compareTo(Event.BEGINNING) == 0 ? Event.BEGINNING : event;
    }

    private static Token token(Object packed) {
        var in = new Saved(packed);
        return new Token(
                in.next(Long.class),
                in.next(String.class),
                in.next(Double.class),
                in.optional(Object.class),
                parent(in.optional(Object.class)),
                in.next(Integer.class));
    }

    private static @Nullable Token parent(@Nullable Object packed) {
        if (!(packed instanceof List<?> originals)) {
            return (Token) packed;
        }
        Token parent = null;
        for (Object original : originals) {
            parent = ((Token) original).withOriginal(parent);
        }
        return parent;
    }
}

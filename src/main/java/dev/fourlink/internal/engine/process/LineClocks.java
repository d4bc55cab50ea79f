package dev.fourlink.internal.engine.process;

import dev.fourlink.internal.engine.event.Event;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** For each process that sends jobs here, by number, a bound after which all its later jobs come. */
public final class LineClocks {
    private final Map<Integer, Event> clocks = new LinkedHashMap<>();

    public LineClocks(Collection<Integer> senders) {
        senders.forEach(sender -> clocks.put(sender, Event.BEGINNING));
    }

    public Set<Integer> senders() {
        return clocks.keySet();
    }

    public Event of(int sender) {
        return Objects.requireNonNull(clocks.get(sender));
    }

    /** A clock never goes back. */
    public void raise(int sender, Event bound) {
        clocks.merge(sender, bound, Event::later);
    }

    /** The least clock, or {@link Event#END} if there are no lines. */
    public Event horizon() {
        Event least = Event.END;
        for (Event clock : clocks.values()) {
            least = Event.earlier(least, clock);
        }
        return least;
    }
}

package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.RunListener;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Virtual time, and what is due. Events at one instant fire in the order in which they were set. */
final class EventCalendar {
    /** Something that can be due, at one time at most. */
    abstract static class Event {
        private long time;
        private long order;
        private int slot = -1;

        abstract void fire();

        /** Why the run has got no further by now, if this is the next thing that is due. */
        abstract CriticalPath pathSoFar();

        final long time() {
            return time;
        }

        private boolean before(Event other) {
            return time < other.time || (time == other.time && order < other.order);
        }
    }

    /** A binary heap in which each event knows its slot, so that a cancelled time-out leaves nothing behind. */
    private Event[] heap = new Event[64];

    private int size;
    private long settings;
    private long fired;
    private long now;

    /** Why the event that is firing is no earlier. Each event sets it before it causes anything. */
    CriticalPath path = new CriticalPath();

    /** Null unless the run is being recorded. */
    @Nullable
    RunListener listener;

    long now() {
        return now;
    }

    boolean isEmpty() {
        return size == 0;
    }

    Event next() {
        return heap[0];
    }

    boolean hasLater() {
        return Arrays.stream(heap, 0, size).anyMatch(event -> event.time > now);
    }

    long fired() {
        return fired;
    }

    /**
     * Lets time pass to the end of the run, before which nothing more is due. {@code idler} pays if nothing is due at
     * all.
     */
    void endAt(long time, @Nullable ActivityTime idler) {
        long rest = time - now;
        now = time;
        path = isEmpty() ? path.then(Objects.requireNonNull(idler), rest) : next().pathSoFar();
    }

    void fireNext() {
        fired++;
        Event event = heap[0];
        cancel(event);
        now = event.time;
        event.fire();
    }

    void set(Event event, long time) {
        set(event, time, false);
    }

    /** An event that is to be {@code last} fires after all others at its time, even those set later. */
    void set(Event event, long time, boolean last) {
        event.time = Math.max(time, now);
        event.order = settings++ + (last ? Long.MAX_VALUE / 2 : 0);
        if (event.slot < 0) {
            if (size == heap.length) {
                heap = Arrays.copyOf(heap, 2 * size);
            }
            event.slot = size++;
        }
        settle(event, event.slot);
    }

    void cancel(Event event) {
        int hole = event.slot;
        if (hole >= 0) {
            event.slot = -1;
            Event last = heap[--size];
            if (last != event) {
                settle(last, hole);
            }
        }
    }

    private void settle(Event event, int slot) {
        while (slot > 0 && event.before(heap[(slot - 1) / 2])) {
            put(heap[(slot - 1) / 2], slot);
            slot = (slot - 1) / 2;
        }
        for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
            if (child + 1 < size && heap[child + 1].before(heap[child])) {
                child++;
            }
            if (!heap[child].before(event)) {
                break;
            }
            put(heap[child], slot);
            slot = child;
        }
        put(event, slot);
    }

    private void put(Event event, int slot) {
        heap[slot] = event;
        event.slot = slot;
    }
}

package dev.fourlink.internal.engine.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event list. Events after the end of the run are dropped.
 *
 * <p>A sender's events that come in order are chained behind its earliest, so the heap holds one pending departure for
 * each single server however long its queue is: Tay and Teo's scheme 2.
 */
public final class PendingEvents {
    private final double until;

    /** The end of each sender's latest chain, while it is here. Senders share slots if there are few. */
    private final @Nullable Event[] chainEnds;

    private Event[] heap = new Event[8];
    private int size;

    /** {@code senders} is how many nodes are expected to send to it. */
    public PendingEvents(double until, int senders) {
        this.until = until;
        chainEnds = new Event[Integer.highestOneBit(2 * senders - 1)];
    }

    /** The earliest event, or {@link Event#END} if there is none. */
    public Event first() {
        return size == 0 ? Event.END : heap[0];
    }

    public void add(Event event) {
        if (event.time > until) {
            return;
        }
        int slot = event.sender & (chainEnds.length - 1);
        Event last = chainEnds[slot];
        chainEnds[slot] = event;
        if (last != null && last.before(event)) {
            last.next = event;
            return;
        }
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        int hole = size++;
        for (; hole > 0 && event.before(heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
            heap[hole] = heap[(hole - 1) / 2];
        }
        heap[hole] = event;
    }

    /** Removes the earliest event, which must exist. */
    public Event take() {
        Event first = heap[0];
        int slot = first.sender & (chainEnds.length - 1);
        if (chainEnds[slot] == first) {
            chainEnds[slot] = null;
        }
        Event successor = first.next;
        first.next = null;
        siftDown(successor != null ? successor : heap[--size]);
        return first;
    }

    /** Every event, in no order. */
    public List<Event> all() {
        var all = new ArrayList<Event>();
        for (int chain = 0; chain < size; chain++) {
            for (Event event = heap[chain]; event != null; event = event.next) {
                all.add(event);
            }
        }
        return all;
    }

    private void siftDown(Event event) {
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && heap[child + 1].before(heap[child])) {
                child++;
            }
            if (!heap[child].before(event)) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = event;
    }
}

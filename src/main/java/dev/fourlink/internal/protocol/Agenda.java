package dev.fourlink.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An event list. Events after the end of the run are dropped.
 *
 * <p>While there are few senders it is a heap. A sender's events that come in order are chained behind its earliest, so the heap holds one pending departure
 * for each single server however long its queue is: Tay and Teo's scheme 2. Once the heap proves large, it keeps only the events that are about to happen,
 * and a {@link Wheel} has the rest.
 */
public final class Agenda {
    private static final int LARGEST_HEAP_ALONE = 48;
    private static final int LEAST_TAKES_BETWEEN_REVIEWS = 256;

    private final double until;

    /** The end of each sender's latest chain, while it is here. Senders share slots if there are few. */
    private final @Nullable Event[] chainEnds;

    /** Empty only if the wheel is too. */
    private Event[] heap = new Event[8];

    private int size;
    private @Nullable Wheel wheel;

    // How fast events have been coming.
    private int takesLeft = LEAST_TAKES_BETWEEN_REVIEWS;
    private int takes = LEAST_TAKES_BETWEEN_REVIEWS;
    private double reviewedAt;

    /** {@code senders} is how many nodes are expected to send to it. */
    public Agenda(double until, int senders) {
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
        if (wheel == null) {
            chain(event);
        } else if (!wheel.add(event)) {
            push(event);
        } else if (size == 0) {
            turn(wheel);
        }
    }

    /** Removes the earliest event, which must exist. */
    public Event take() {
        Event first = heap[0];
        Event successor = first.next;
        first.next = null;
        siftDown(successor != null ? successor : heap[--size]);
        if (wheel == null) {
            int slot = first.sender & (chainEnds.length - 1);
            if (chainEnds[slot] == first) {
                chainEnds[slot] = null;
            }
        } else if (size == 0) {
            turn(wheel);
        }
        if (--takesLeft == 0) {
            review(first.time);
        }
        return first;
    }

    private void chain(Event event) {
        int slot = event.sender & (chainEnds.length - 1);
        Event last = chainEnds[slot];
        chainEnds[slot] = event;
        if (last != null && last.before(event)) {
            last.next = event;
        } else {
            push(event);
        }
    }

    private void turn(Wheel turning) {
        for (Event event = turning.takeNextBucket(); event != null; ) {
            Event next = event.next;
            event.next = null;
            push(event);
            event = next;
        }
    }

    /** Makes a new wheel if there is a need for one, and the one that there is does not suit the events' pace or number. It costs about a step for each take. */
    private void review(double now) {
        double gap = (now - reviewedAt) / takes;
        Wheel old = wheel;
        if (gap > 0 && (old == null ? size > LARGEST_HEAP_ALONE : !old.suits(gap))) {
            var all = new ArrayList<Event>();
            for (; size > 0; size--) {
                Wheel.unchain(heap[size - 1], all);
            }
            if (old != null) {
                old.emptyInto(all);
            }
            Arrays.fill(chainEnds, null);
            var fresh = new Wheel(now, gap, all.size());
            wheel = fresh;
            all.stream().filter(event -> !fresh.add(event)).forEach(this::push);
            if (size == 0) {
                turn(fresh);
            }
        }
        reviewedAt = now;
        takes = Math.max(LEAST_TAKES_BETWEEN_REVIEWS, wheel == null ? 0 : wheel.size());
        takesLeft = takes;
    }

    private void push(Event event) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        int hole = size++;
        for (; hole > 0 && event.before(heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
            heap[hole] = heap[(hole - 1) / 2];
        }
        heap[hole] = event;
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

package dev.fourlink.internal.protocol;

import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The events that are not yet due, in buckets of time: a calendar queue (Brown 1988). A bucket is not sorted until its turn comes, and those beyond one turn
 * of the wheel wait in a heap. A bucket's number never falls as time rises, so the width affects only speed.
 */
final class Wheel {
    private static final double EVENTS_A_BUCKET = 2;

    /** How far the pace or the number of events may drift before a new wheel pays. */
    private static final int DRIFT = 4;

    private static final int LEAST_BUCKETS = 64;

    private final double origin;
    private final double bucketsAUnit;

    /** Each bucket's events, linked. */
    private final @Nullable Event[] buckets;

    private final PriorityQueue<Event> beyond = new PriorityQueue<>();

    /** The last bucket that was taken. The wheel has the rest of one turn from there. */
    private long current;

    private int inBuckets;

    /** {@code gap} is the mean time between events. */
    Wheel(double now, double gap, int events) {
        origin = now;
        bucketsAUnit = Math.min(1 / (EVENTS_A_BUCKET * gap), Double.MAX_VALUE);
        buckets = new Event[bucketsFor(events)];
    }

    /** Unlinks a chain of events into a list. */
    static void unchain(@Nullable Event first, List<Event> into) {
        for (Event event = first; event != null; ) {
            into.add(event);
            event = event.next;
            into.getLast().next = null;
        }
    }

    int size() {
        return inBuckets + beyond.size();
    }

    boolean suits(double gap) {
        return isNear(gap * bucketsAUnit * EVENTS_A_BUCKET) && isNear((double) bucketsFor(size()) / buckets.length);
    }

    /** Returns false, and does not keep the event, if its bucket has been taken. */
    boolean add(Event event) {
        long bucket = bucketOf(event);
        if (bucket <= current) {
            return false;
        }
        if (bucket - current < buckets.length) {
            link(event, bucket);
        } else {
            beyond.add(event);
        }
        return true;
    }

    /** The events of the next bucket that has any, linked; or null if there are none. */
    @Nullable
    Event takeNextBucket() {
        if (inBuckets == 0) {
            if (beyond.isEmpty()) {
                return null;
            }
            current = bucketOf(beyond.element()) - 1;
        }
        while (true) {
            current++;
            while (!beyond.isEmpty() && bucketOf(beyond.element()) == current) {
                link(beyond.remove(), current);
            }
            int slot = (int) current & (buckets.length - 1);
            Event first = buckets[slot];
            if (first != null) {
                buckets[slot] = null;
                for (Event event = first; event != null; event = event.next) {
                    inBuckets--;
                }
                return first;
            }
        }
    }

    void emptyInto(List<Event> all) {
        for (Event first : buckets) {
            unchain(first, all);
        }
        all.addAll(beyond);
    }

    private void link(Event event, long bucket) {
        int slot = (int) bucket & (buckets.length - 1);
        event.next = buckets[slot];
        buckets[slot] = event;
        inBuckets++;
    }

    private long bucketOf(Event event) {
        return (long) ((event.time - origin) * bucketsAUnit);
    }

    private static int bucketsFor(int events) {
        return Integer.highestOneBit(Math.clamp(4L * events, LEAST_BUCKETS, 1 << 26));
    }

    private static boolean isNear(double ratio) {
        return ratio <= DRIFT && ratio >= 1.0 / DRIFT;
    }
}

package dev.fourlink.internal.engine.event;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The events that are not yet due, in buckets of time: a calendar queue (Brown 1988). A bucket is not sorted until its
 * turn comes, and events beyond one turn of the calendar, or for which their bucket has no room, wait in a heap. A
 * bucket's number never falls as time rises, so the width affects only speed.
 */
public final class CalendarQueue {
    /** A large bucket lets many events be fetched from memory at once. */
    private static final int MOST_EVENTS_A_BUCKET = 96;

    private static final int LEAST_EVENTS_A_BUCKET = 6;

    private static final int MOST_EVENTS_PLANNED = 1 << 20;

    /** A turn is about this many times as long as an event waits. */
    private static final int WAITS_A_TURN = 16;

    /** How far the pace or the number of events may drift before a new calendar pays. */
    private static final double DRIFT = 2;

    /** A bucket has room for this many times the events that it is expected to get. */
    private static final int ROOM = 3;

    /** Is handed a bucket's events, which are the first so many of an array that it must not keep. */
    public interface Opener {
        void open(int[] events, int count);
    }

    private final EventSlots slots;
    private final int plannedEvents;
    private final double plannedGap;
    private final double origin;
    private final double bucketsAUnit;
    private final int room;
    private final int[] buckets;
    private final int[] counts;
    private final SlotHeap beyond;

    /** The last bucket that was opened. The calendar has the rest of one turn from there. */
    private long current;

    private int inBuckets;
    private int[] opened;

    /** {@code gap} is the mean time between events, and {@code events} how many are waiting. */
    CalendarQueue(EventSlots slots, double now, double gap, int events) {
        this.slots = slots;
        plannedEvents = Math.max(events, 8 * LEAST_EVENTS_A_BUCKET);
        plannedGap = gap;
        origin = now;
        int eventsABucket = Math.clamp(events / 64, LEAST_EVENTS_A_BUCKET, MOST_EVENTS_A_BUCKET);
        bucketsAUnit = Math.min(1 / (eventsABucket * gap), Double.MAX_VALUE);
        counts = new int
                [Integer.highestOneBit(Math.min(plannedEvents, MOST_EVENTS_PLANNED) / eventsABucket * WAITS_A_TURN)];
        room = ROOM * eventsABucket;
        buckets = new int[counts.length * room];
        opened = new int[room];
        beyond = new SlotHeap(slots);
    }

    int size() {
        return inBuckets + beyond.size();
    }

    boolean suits(double gap) {
        return isNear(gap / plannedGap) && isNear((double) size() / plannedEvents);
    }

    /** Returns false, and does not keep the event, if its bucket has been opened. */
    boolean add(int slot, double time) {
        long bucket = bucketOf(time);
        if (bucket <= current) {
            return false;
        }
        int at = (int) bucket & (counts.length - 1);
        if (bucket - current < counts.length && counts[at] < room) {
            buckets[at * room + counts[at]++] = slot;
            inBuckets++;
        } else {
            beyond.add(slot);
        }
        return true;
    }

    /** Opens the next bucket that has events, if any has. */
    void turn(Opener opener) {
        if (inBuckets == 0) {
            if (beyond.size() == 0) {
                return;
            }
            current = bucketOf(slots.time(beyond.first())) - 1;
        }
        long nextBeyond = beyond.size() == 0 ? Long.MAX_VALUE : bucketOf(slots.time(beyond.first()));
        int at;
        do {
            at = (int) ++current & (counts.length - 1);
        } while (counts[at] == 0 && current != nextBeyond);
        int count = counts[at];
        System.arraycopy(buckets, at * room, opened, 0, count);
        inBuckets -= count;
        counts[at] = 0;
        while (beyond.size() > 0 && bucketOf(slots.time(beyond.first())) == current) {
            if (count == opened.length) {
                opened = Arrays.copyOf(opened, 2 * count);
            }
            opened[count++] = beyond.take();
        }
        opener.open(opened, count);
    }

    void emptyInto(IntConsumer all) {
        IntStream.range(0, counts.length)
                .forEach(at -> Arrays.stream(buckets, at * room, at * room + counts[at])
                        .forEach(all));
        beyond.emptyInto(all);
    }

    private long bucketOf(double time) {
        return (long) ((time - origin) * bucketsAUnit);
    }

    private static boolean isNear(double ratio) {
        return ratio <= DRIFT && ratio >= 1.0 / DRIFT;
    }
}

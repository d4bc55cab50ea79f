package dev.fourlink.internal.engine.event;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@link EventSlots} in order, at a cost that does not grow with their number. The next few are a sorted <em>run</em>.
 * One that does not fit in there goes to a heap beside it; and if that heap proves large, a {@link CalendarQueue} takes
 * all that are not yet due, and gives a bucket for each new run.
 */
public final class SlotQueue {
    /** A run of up to this many is quicker to insert into than a heap. */
    private static final int SHORT_RUN = 24;

    private static final int LEAST_TAKES_BETWEEN_REVIEWS = 256;

    private final EventSlots slots;
    private final CalendarQueue.Opener warmer;
    private final CalendarQueue.Opener opener = this::openBucket;
    private final SlotHeap heap;
    private @Nullable CalendarQueue calendar;

    // The run is from head to tail.
    private int[] run = new int[8 * SHORT_RUN];
    private double[] times = new double[run.length];
    private int head;
    private int tail;

    // For sorting a bucket.
    private double[] unsorted = {};
    private int[] starts = {};

    // How fast events have been coming.
    private int takesLeft = LEAST_TAKES_BETWEEN_REVIEWS;
    private long takes = LEAST_TAKES_BETWEEN_REVIEWS;
    private double reviewedAt;

    /** The warmer is shown events shortly before they are due, so that it can fetch what they will need. */
    public SlotQueue(EventSlots slots, CalendarQueue.Opener warmer) {
        this.slots = slots;
        this.warmer = warmer;
        heap = new SlotHeap(slots);
    }

    /** {@code time} is the slot's. */
    public void add(int slot, double time) {
        if (calendar != null && calendar.add(slot, time)) {
            return;
        }
        if (tail - head >= SHORT_RUN) {
            heap.add(slot);
            return;
        }
        if (tail == run.length) {
            System.arraycopy(run, head, run, 0, tail - head);
            System.arraycopy(times, head, times, 0, tail - head);
            tail -= head;
            head = 0;
        }
        insert(slot, time, tail++);
    }

    /** The earliest, or {@link EventSlots#NONE}. */
    public int first() {
        if (head == tail && heap.size() == 0 && calendar != null) {
            calendar.turn(opener);
        }
        if (heap.size() == 0) {
            return head == tail ? EventSlots.NONE : run[head];
        }
        return head < tail && slots.before(run[head], heap.first()) ? run[head] : heap.first();
    }

    /** Removes the slot that {@link #first} has just given. */
    public void remove(int first) {
        if (head < tail && run[head] == first) {
            head++;
        } else {
            heap.take();
        }
        if (--takesLeft == 0) {
            review(slots.time(first));
        }
    }

    /** Puts the slot at this place in the run, or as far before it as it belongs. */
    private void insert(int slot, double time, int place) {
        for (;
                place > head
                        && times[place - 1] >= time
                        && (times[place - 1] > time || slots.before(slot, run[place - 1]));
                place--) {
            run[place] = run[place - 1];
            times[place] = times[place - 1];
        }
        run[place] = slot;
        times[place] = time;
    }

    /**
     * Spreads the events by time over as many places as there are of them, which leaves little to sort. If they crowd
     * together, they go to the heap.
     */
    private void openBucket(int[] events, int count) {
        if (unsorted.length < count) {
            unsorted = new double[2 * count];
            starts = new int[2 * count + 1];
            run = Arrays.copyOf(run, Math.max(run.length, 2 * count));
            times = new double[run.length];
        }
        for (int i = 0; i < count; i++) {
            unsorted[i] = slots.time(events[i]);
        }
        warmer.open(events, count);
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, unsorted[i]);
            most = Math.max(most, unsorted[i]);
        }
        double scale = Math.min((count - 0.5) / (most - least), Double.MAX_VALUE);
        Arrays.fill(starts, 0, count + 1, 0);
        int crowd = 0;
        for (int i = 0; i < count; i++) {
            crowd = Math.max(crowd, ++starts[1 + (int) ((unsorted[i] - least) * scale)]);
        }
        head = 0;
        tail = 0;
        if (crowd > SHORT_RUN) {
            Arrays.stream(events, 0, count).forEach(heap::add);
            return;
        }
        for (int i = 1; i < count; i++) {
            starts[i] += starts[i - 1];
        }
        for (int i = 0; i < count; i++) {
            int place = starts[(int) ((unsorted[i] - least) * scale)]++;
            run[place] = events[i];
            times[place] = unsorted[i];
        }
        for (tail = 1; tail < count; tail++) {
            insert(run[tail], times[tail], tail);
        }
    }

    /**
     * Makes or drops the calendar, if the events' pace or number calls for that. Reviews are far enough apart to cost
     * about a step for each take.
     */
    private void review(double now) {
        CalendarQueue old = calendar;
        int size = tail - head + heap.size() + (old == null ? 0 : old.size());
        double gap = (now - reviewedAt) / (double) takes;
        if (gap > 0 && (old == null ? size > 2 * SHORT_RUN : !old.suits(gap))) {
            IntStream.Builder all = IntStream.builder();
            Arrays.stream(run, head, tail).forEach(all);
            head = tail;
            heap.emptyInto(all);
            if (old != null) {
                old.emptyInto(all);
            }
            calendar = size > SHORT_RUN ? new CalendarQueue(slots, now, gap, size) : null;
            all.build().forEach(slot -> add(slot, slots.time(slot)));
        }
        takesLeft = Math.max(LEAST_TAKES_BETWEEN_REVIEWS, calendar == null ? 0 : size);
        takes = takesLeft + (gap > 0 ? 0 : takes);
        reviewedAt = now;
    }
}

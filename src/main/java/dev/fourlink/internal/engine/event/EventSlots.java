package dev.fourlink.internal.engine.event;

import dev.fourlink.model.Job;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Events as numbered slots in one array, so that a job can go from server to server with nothing allocated. One process
 * owns it.
 */
public final class EventSlots {
    public static final int NONE = -1;

    // A slot's words. No time is negative, so times are in the order of their bits.
    private static final int TIME = 0;
    private static final int SEQUENCE = 1;
    private static final int STEPS_AND_SENDER = 2;
    private static final int TARGET = 3;
    private static final int WORDS = 4;

    private long[] words = new long[16 * WORDS];
    private @Nullable Job[] jobs = new Job[16];
    private int used;

    /** The slots that are free again are linked through their targets. */
    private int firstFree = NONE;

    /** A slot for this job, or for a waking, whose key must then be set. */
    public int open(@Nullable Job job) {
        int slot = firstFree;
        if (slot != NONE) {
            firstFree = target(slot);
        } else {
            slot = used++;
            if (slot == jobs.length) {
                jobs = Arrays.copyOf(jobs, 2 * slot);
                words = Arrays.copyOf(words, Math.multiplyExact(2 * slot, WORDS));
            }
        }
        jobs[slot] = job;
        return slot;
    }

    public int open(Event event) {
        int slot = open(event.job);
        set(slot, event.time + 0.0, event.steps, event.sender, event.sequence, event.target);
        return slot;
    }

    public void set(int slot, double time, int steps, int sender, long sequence, int target) {
        int at = slot * WORDS;
        words[at + TARGET] = target;
        words[at + TIME] = Double.doubleToRawLongBits(time);
        words[at + SEQUENCE] = sequence;
        words[at + STEPS_AND_SENDER] = (long) steps << Integer.SIZE | sender;
    }

    public void route(int slot, int target) {
        words[slot * WORDS + TARGET] = target;
    }

    public void free(int slot) {
        jobs[slot] = null;
        words[slot * WORDS + TARGET] = firstFree;
        firstFree = slot;
    }

    public Event event(int slot) {
        int at = slot * WORDS;
        return new Event(
                time(slot),
                steps(slot),
                (int) words[at + STEPS_AND_SENDER],
                words[at + SEQUENCE],
                jobs[slot],
                target(slot));
    }

    public Job job(int slot) {
        return Objects.requireNonNull(jobs[slot]);
    }

    public double time(int slot) {
        return Double.longBitsToDouble(words[slot * WORDS + TIME]);
    }

    public int steps(int slot) {
        return (int) (words[slot * WORDS + STEPS_AND_SENDER] >> Integer.SIZE);
    }

    public int target(int slot) {
        return (int) words[slot * WORDS + TARGET];
    }

    /** The order of {@link Event#before}. */
    boolean before(int slot, int other) {
        int a = slot * WORDS;
        int b = other * WORDS;
        int word = words[a + TIME] != words[b + TIME]
                ? TIME
                : words[a + STEPS_AND_SENDER] != words[b + STEPS_AND_SENDER] ? STEPS_AND_SENDER : SEQUENCE;
        return words[a + word] < words[b + word];
    }
}

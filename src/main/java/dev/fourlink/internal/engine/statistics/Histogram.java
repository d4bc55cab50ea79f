package dev.fourlink.internal.engine.statistics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The spread of some times, in memory that does not grow with their number. It uses no arithmetic on the times, so it
 * does not depend on their order, and two can be merged exactly.
 *
 * <p>Each doubling of time has 64 buckets, and each bucket keeps its count, its least time and its greatest. So a
 * percentile is never out by more than 1.6%, and is exact where a bucket holds one value.
 */
public final class Histogram {
    private static final int FRACTION_BITS = 52;
    private static final int BUCKET_BITS = 6;
    private static final int BUCKETS = 1 << BUCKET_BITS;

    // A bucket's words. No time is negative, so times are in the order of their bits.
    private static final int COUNT = 0;
    private static final int LEAST = 1;
    private static final int GREATEST = 2;
    private static final int WORDS = 3;

    /** The buckets of each doubling that has been used, by its exponent. */
    private final Map<Integer, long[]> octaves = new HashMap<>();

    private long count;

    public long count() {
        return count;
    }

    void add(double time) {
        long bits = Double.doubleToRawLongBits(time + 0.0);
        add(1, bits, bits);
    }

    public void addAll(Histogram other) {
        other.octaves.values().forEach(this::addBuckets);
    }

    /** The least time that this share of them do not exceed. There must be at least one time. */
    public double quantile(double share) {
        long rank = Math.clamp((long) Math.ceil(share * (double) count * (1 - Math.ulp(1.0))), 1, count);
        for (long[] words : new TreeMap<>(octaves).values()) {
            for (int at = 0; at < words.length; at += WORDS) {
                long here = words[at + COUNT];
                if (rank <= here) {
                    double least = Double.longBitsToDouble(words[at + LEAST]);
                    double greatest = Double.longBitsToDouble(words[at + GREATEST]);
                    return rank == here
                            ? greatest
                            : least + (greatest - least) * (double) (rank - 1) / (double) (here - 1);
                }
                rank -= here;
            }
        }
        throw new IllegalStateException("the buckets hold fewer times than were added");
    }

    List<long[]> save() {
        return List.copyOf(new TreeMap<>(octaves).values());
    }

    void restore(List<long[]> saved) {
        saved.forEach(this::addBuckets);
    }

    private void addBuckets(long[] words) {
        for (int at = 0; at < words.length; at += WORDS) {
            if (words[at + COUNT] > 0) {
                add(words[at + COUNT], words[at + LEAST], words[at + GREATEST]);
            }
        }
    }

    private void add(long times, long least, long greatest) {
        long[] words = octaves.computeIfAbsent((int) (least >>> FRACTION_BITS), _ -> new long[BUCKETS * WORDS]);
        int at = ((int) (least >>> (FRACTION_BITS - BUCKET_BITS)) & (BUCKETS - 1)) * WORDS;
        words[at + LEAST] = words[at + COUNT] == 0 ? least : Math.min(least, words[at + LEAST]);
        words[at + GREATEST] = Math.max(greatest, words[at + GREATEST]);
        words[at + COUNT] += times;
        count += times;
    }
}

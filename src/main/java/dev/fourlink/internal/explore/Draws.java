package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.Hashes;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a run's unseeded random draws give. Each follows from the seed, its process and how many that process has made,
 * so it stays the same when other processes' steps are left out.
 *
 * @param chosen the numbers that a search chose in place of those, by the {@linkplain #key key} of the draw
 */
record Draws(long seed, SortedMap<Long, Double> chosen) {
    Draws(long seed) {
        this(seed, new TreeMap<>());
    }

    static long key(long process, int count) {
        return Hashes.mix(process, count);
    }

    /** As {@link SchedulingPolicy#draw} gives it. A chosen number that the program could not draw is passed over. */
    Number get(long key, double origin, double bound) {
        Double number = chosen.get(key);
        return number != null && number >= origin && number < bound ? (Number) number : (Number) Hashes.mix(seed, key);
    }
}

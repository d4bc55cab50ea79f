package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.process.Proc;
import java.util.Collections;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What a rewritten class calls with each random number that it has drawn, and with each generator that it makes with no
 * seed. Under a check the scheduler decides the unseeded draws. Elsewhere these give back what they are given.
 *
 * <p>Each {@code drawn} takes the generator, which is null for {@code Math.random}, the number, the least that it could
 * have been, the bound that it is under, and the name of the place in the code.
 */
public final class RandomDraws {
    private static final Set<Object> UNSEEDED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static final ThreadLocal<int[]> OUTSIDE_PROCESSES = ThreadLocal.withInitial(() -> new int[1]);

    /** Until a check begins, rewritten code pays one read of this. Starting a process publishes it. */
    private static boolean everChecked;

    private RandomDraws() {}

    /** Call before a check runs any of the program. */
    public static void beginWatching() {
        everChecked = true;
    }

    /** How many unseeded draws the calling thread has made while it was not a process. */
    public static int madeOutsideProcesses() {
        return OUTSIDE_PROCESSES.get()[0];
    }

    public static boolean isUnseeded(@Nullable Object generator) {
        return generator == null
                || generator instanceof ThreadLocalRandom
                || (isPlain(generator) && UNSEEDED.contains(generator));
    }

    public static void unseeded(Object generator) {
        if (everChecked && isPlain(generator)) {
            UNSEEDED.add(generator);
        }
    }

    /** Whether it is of a class whose state the search can read. */
    public static boolean isPlain(Object generator) {
        return generator.getClass() == Random.class || generator.getClass() == SplittableRandom.class;
    }

    public static int drawn(@Nullable Object generator, int number, int origin, int bound, String site) {
        return everChecked ? (int) drawn(generator, (long) number, origin, bound, site) : number;
    }

    public static long drawn(@Nullable Object generator, long number, long origin, long bound, String site) {
        return switch (everChecked ? decide(generator, (double) origin, (double) bound, site) : null) {
            case null -> number;
            case Long seed -> new SplittableRandom(seed).nextLong(origin, bound);
            case Number chosen -> chosen.longValue();
        };
    }

    public static float drawn(@Nullable Object generator, float number, float origin, float bound, String site) {
        return everChecked
                ? Math.min((float) drawn(generator, (double) number, origin, bound, site), Math.nextDown(bound))
                : number;
    }

    public static double drawn(@Nullable Object generator, double number, double origin, double bound, String site) {
        return switch (everChecked ? decide(generator, origin, bound, site) : null) {
            case null -> number;
            case Long seed -> new SplittableRandom(seed).nextDouble(origin, bound);
            case Number chosen -> chosen.doubleValue();
        };
    }

    private static @Nullable Number decide(@Nullable Object generator, double origin, double bound, String site) {
        Proc self = Proc.currentOrNull();
        if ((self != null && !self.run().isExplored()) || !isUnseeded(generator)) {
            return null;
        }
        if (self == null) {
            OUTSIDE_PROCESSES.get()[0]++;
            return null;
        }
        return self.run().isStopping() ? null : self.run().explorer().draw(self, site, origin, bound);
    }
}

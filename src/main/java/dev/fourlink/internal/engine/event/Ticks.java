package dev.fourlink.internal.engine.event;

import dev.fourlink.internal.algorithms.TimeDenominators;

/**
 * Keeps sums of constant and listed times exact, so that three tenths are 0.3. A <em>tick</em> is the fraction of a
 * unit of time of which all such times at a node, and on the way to it, are multiples. A sum that rounding has left
 * just beside a tick is moved on to it, so errors never build up.
 */
public final class Ticks {
    /** For a node that adds its times as doubles. */
    public static final double NONE = 0;

    /** The most by which a sum is moved. */
    public static final int MOST_ULPS = 4;

    private Ticks() {}

    /**
     * As {@link Event#plus}, with this many ticks in a unit of time. It never falls as the time or the delay rises, so
     * bounds on those give a bound on it.
     */
    public static double plus(double time, double delay, double ticks) {
        double later = Event.plus(time, delay);
        if (ticks == NONE || delay == 0) {
            return later;
        }
        double count = Math.rint(later * ticks);
        double exact = count / ticks;
        return count <= (double) TimeDenominators.MOST
                        && exact > time
                        && Math.abs(exact - later) <= MOST_ULPS * Math.ulp(exact)
                ? exact
                : later;
    }

    /** A delay that {@link Event#plus} takes no further than {@link #plus} takes this one, from any time in the run. */
    public static double atLeast(double delay, double until) {
        return delay == 0 ? 0 : Math.max(Double.MIN_VALUE, delay - 4 * MOST_ULPS * Math.ulp(until + delay));
    }
}

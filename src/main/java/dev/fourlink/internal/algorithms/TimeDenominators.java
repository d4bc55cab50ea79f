package dev.fourlink.internal.algorithms;

/** Finds the decimal or fraction that a time was written as: 0.3 is in tenths, and 0.333… is in thirds. */
public final class TimeDenominators {
    /** For times that are not multiples of any one fraction, such as those of a continuous distribution. */
    public static final long NONE = 0;

    /** Up to this, two multiples of a fraction are many ulps apart. It bounds numerators and denominators alike. */
    public static final long MOST = 1L << 48;

    /** Any double is near some fraction, so only one with small terms can have been meant. */
    private static final long MOST_OF_A_FRACTION = 1_000_000;

    private static final double MOST_PRODUCT_OF_TERMS = 1e13;

    private TimeDenominators() {}

    /** The least common denominator of these times, or {@link #NONE}. */
    public static long of(double... times) {
        long common = 1;
        for (int i = 0; i < times.length && common != NONE; i++) {
            common = common(common, ofOne(times[i]));
        }
        return common;
    }

    /** The least common multiple, or {@link #NONE} if either is or it would be too large. */
    public static long common(long a, long b) {
        if (a == NONE || b == NONE) {
            return NONE;
        }
        long factor = b / gcd(a, b);
        return factor > MOST / a ? NONE : a * factor;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }

    private static long ofOne(double time) {
        long decimal = time == Math.rint(time) ? 1 : ofDecimal(time);
        long fraction = decimal != NONE && decimal <= MOST_OF_A_FRACTION ? NONE : ofFraction(time);
        return fraction == NONE ? decimal : fraction;
    }

    private static long ofDecimal(double time) {
        for (long power = 10; power <= MOST && time * (double) power <= (double) MOST; power *= 10) {
            long digits = Math.round(time * (double) power);
            if ((double) digits / (double) power == time) {
                return power / gcd(digits, power);
            }
        }
        return NONE;
    }

    /** Tries the convergents of its continued fraction. One such as 0.1/3 has been rounded twice. */
    private static long ofFraction(double time) {
        double rest = time;
        for (double before = 0, denominator = 1; denominator <= MOST_OF_A_FRACTION; ) {
            double numerator = Math.rint(time * denominator);
            if (numerator * denominator <= MOST_PRODUCT_OF_TERMS
                    && Math.abs(numerator / denominator - time) <= Math.ulp(time)) {
                return (long) denominator;
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + before;
            before = denominator;
            denominator = next;
        }
        return NONE;
    }
}

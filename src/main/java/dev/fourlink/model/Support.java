package dev.fourlink.model;

import dev.fourlink.internal.nodes.Denominators;
import java.util.Arrays;

/**
 * The values that a distribution can take.
 *
 * @param discrete whether the least is one that samples really take, rather than a limit that they only come near
 * @param denominator one that all of them have in common, or {@link Denominators#NONE}
 */
record Support(double least, double most, boolean discrete, long denominator) {
    static final Support POSITIVE = between(0, Double.POSITIVE_INFINITY);

    static Support between(double least, double most) {
        return least == most ? listed(least) : new Support(least, most, false, Denominators.NONE);
    }

    static Support listed(double... values) {
        var summary = Arrays.stream(values).summaryStatistics();
        return new Support(summary.getMin(), summary.getMax(), true, Denominators.of(values));
    }

    Support shift(double constant) {
        return new Support(least + constant, most + constant, discrete, with(constant));
    }

    Support floor(double value) {
        return value >= most ? listed(value) : new Support(Math.max(least, value), most, discrete, with(value));
    }

    private long with(double value) {
        return Denominators.common(denominator, Denominators.of(value));
    }
}

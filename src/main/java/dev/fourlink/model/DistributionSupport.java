package dev.fourlink.model;

import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.algorithms.TimeDenominators;
import java.util.Arrays;

/**
 * The values that a distribution can take.
 *
 * @param discrete whether the least is one that samples really take, rather than a limit that they only come near
 * @param denominator one that all of them have in common, or {@link TimeDenominators#NONE}
 */
record DistributionSupport(double least, double most, boolean discrete, long denominator) {
    static final DistributionSupport POSITIVE = between(0, Double.POSITIVE_INFINITY);

    static DistributionSupport between(double least, double most) {
        return least == most ? listed(least) : new DistributionSupport(least, most, false, TimeDenominators.NONE);
    }

    static DistributionSupport listed(double... values) {
        var summary = Arrays.stream(values).summaryStatistics();
        return new DistributionSupport(summary.getMin(), summary.getMax(), true, TimeDenominators.of(values));
    }

    DistributionSupport shift(double constant) {
        return new DistributionSupport(least + constant, most + constant, discrete, with(constant));
    }

    DistributionSupport floor(double value) {
        return value >= most
                ? listed(value)
                : new DistributionSupport(Math.max(least, value), most, discrete, with(value));
    }

    DistributionSupport rounded(Resolution resolution) {
        return new DistributionSupport(
                least == 0 && !discrete ? resolution.step() : resolution.ofDelay(least),
                resolution.ofDelay(most),
                true,
                resolution.denominator());
    }

    private long with(double value) {
        return TimeDenominators.common(denominator, TimeDenominators.of(value));
    }
}

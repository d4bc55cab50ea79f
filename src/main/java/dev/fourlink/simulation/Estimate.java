package dev.fourlink.simulation;

import dev.fourlink.internal.algorithms.SpecialFunctions;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/**
 * A mean over independent runs, with its 95% confidence interval by Student's t.
 *
 * @param mean NaN if no run had a value
 * @param halfWidth NaN if fewer than two did
 * @param runs how many did
 */
public record Estimate(double mean, double halfWidth, int runs) {
    private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

    /** Estimates the mean of a measure. A run for which it is NaN is left out. */
    public static <T> Estimate of(Collection<? extends T> runs, ToDoubleFunction<? super T> measure) {
        int size = 0;
        double mean = 0;
        double squares = 0;
        for (T run : runs) {
            double value = measure.applyAsDouble(run);
            if (!Double.isNaN(value)) { // Welford's method
                double deviation = value - mean;
                double step = deviation / ++size;
                mean += step;
                squares += (size - 1) * deviation * step;
            }
        }
        double halfWidth = size < 2
                ? Double.NaN
                : QUANTILES.computeIfAbsent(size, count -> SpecialFunctions.studentBound(count - 1, 0.95))
                        * Math.sqrt(squares / (size - 1))
                        / Math.sqrt(size);
        return new Estimate(size == 0 ? Double.NaN : mean, halfWidth, size);
    }

    /** The mean less the half-width. */
    public double low() {
        return mean - halfWidth;
    }

    /** The mean plus the half-width. */
    public double high() {
        return mean + halfWidth;
    }
}

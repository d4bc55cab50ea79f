package dev.fourlink.simulation;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.StreamingStatistics;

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
        var sample = new StreamingStatistics();
        runs.stream().mapToDouble(measure).filter(value -> !Double.isNaN(value)).forEach(sample::addValue);
        int size = (int) sample.getN();
        double halfWidth = size < 2
                ? Double.NaN
                : QUANTILES.computeIfAbsent(size, _ -> new TDistribution(size - 1).inverseCumulativeProbability(0.975))
                        * sample.getStandardDeviation()
                        / Math.sqrt(size);
        return new Estimate(sample.getMean(), halfWidth, size);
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

package dev.fourlink.model;

import static dev.fourlink.internal.input.Quantities.nonNegative;
import static dev.fourlink.internal.input.Quantities.plain;
import static dev.fourlink.internal.input.Quantities.positive;

import dev.fourlink.BadInputException;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Gamma;

/**
 * A distribution of times. Immutable, and its samples have the same bits on every platform. Each factory throws {@link
 * BadInputException} for a parameter out of range.
 */
public final class Distribution {
    /** Bounds on the mean, which differ only with a floor. */
    private final double meanAtLeast;

    private final double meanAtMost;
    private final double least;

    /** Whether the least value is one that samples really take, rather than a limit that they only come near. */
    private final boolean discrete;

    /** The length of a sequence, which draws no random numbers; or 1. */
    private final int period;

    private final Function<RandomGenerator, DoubleSupplier> sampler;

    private Distribution(
            double meanAtLeast,
            double meanAtMost,
            double least,
            boolean discrete,
            int period,
            Function<RandomGenerator, DoubleSupplier> sampler) {
        this.period = period;
        this.discrete = discrete;
        this.meanAtLeast = meanAtLeast;
        this.meanAtMost = meanAtMost;
        this.least = least;
        this.sampler = sampler;
    }

    /** Always this time. */
    public static Distribution constant(double value) {
        double time = nonNegative("a time", value);
        return of(time, time, _ -> time);
    }

    /** It takes the mean, not the rate. */
    public static Distribution exponential(double mean) {
        positive("mean", mean);
        return of(mean, 0, random -> mean * Variates.exponential(random));
    }

    /** Evenly spread between the two. */
    public static Distribution uniform(double min, double max) {
        requireOrder("min", nonNegative("min", min), "max", nonNegative("max", max));
        return of(min / 2 + max / 2, min, random -> min + (max - min) * Variates.uniform(random));
    }

    /** The sum of {@code k} exponentials, with this mean in all. */
    public static Distribution erlang(int k, double mean) {
        return gamma(positive("k", k), positive("mean", mean) / k);
    }

    /** One of several exponentials, chosen with these probabilities. */
    public static Distribution hyperexponential(double[] probabilities, double[] means) {
        double[] scales =
                Arrays.stream(means).map(mean -> positive("a mean", mean)).toArray();
        var phases = Odds.ofProbabilities(sameLength(probabilities, "probabilities", scales, "means"));
        return of(phases.average(scales), 0, random -> scales[phases.draw(random)] * Variates.exponential(random));
    }

    /** Takes the mean and standard deviation of the times themselves, not of their logarithm. */
    public static Distribution lognormal(double mean, double sd) {
        double ratio = positive("sd", sd) / positive("mean", mean);
        double variance = StrictMath.log1p(ratio * ratio);
        return logOfNormal(StrictMath.log(mean) - variance / 2, StrictMath.sqrt(variance));
    }

    /** Its mean is {@code shape * scale}. */
    public static Distribution gamma(double shape, double scale) {
        return of(
                positive("shape", shape) * positive("scale", scale),
                0,
                random -> scale * Variates.gamma(random, shape));
    }

    /** Its mean is {@code scale} times Γ(1 + 1 / {@code shape}). */
    public static Distribution weibull(double shape, double scale) {
        double mean = positive("scale", scale) * Gamma.gamma(1 + 1 / positive("shape", shape));
        return of(mean, 0, random -> scale * StrictMath.pow(Variates.exponential(random), 1 / shape));
    }

    /** Most likely at {@code mode}, and falling straight to nothing at each end. */
    public static Distribution triangular(double min, double mode, double max) {
        requireOrder("min", nonNegative("min", min), "mode", nonNegative("mode", mode));
        requireOrder("mode", mode, "max", nonNegative("max", max));
        return of((min + mode + max) / 3, min, random -> Variates.triangular(random, min, mode, max));
    }

    /** One of these values, each as likely as the others. */
    public static Distribution empirical(double... values) {
        var weights = new double[values.length];
        Arrays.fill(weights, 1);
        return empirical(values, weights);
    }

    /** One of these values, with chances in proportion to the weights. */
    public static Distribution empirical(double[] values, double[] weights) {
        double[] times = times(values);
        var odds = Odds.ofWeights(sameLength(weights, "weights", times, "values"));
        double mean = odds.average(times);
        return new Distribution(
                mean,
                mean,
                Arrays.stream(times).min().orElseThrow(),
                true,
                1,
                random -> () -> times[odds.draw(random)]);
    }

    /** These values in turn, repeated. */
    public static Distribution sequence(double... values) {
        double[] times = times(values);
        var summary = Arrays.stream(times).summaryStatistics();
        return new Distribution(
                summary.getAverage(),
                summary.getAverage(),
                summary.getMin(),
                true,
                times.length,
                _ -> new DoubleSupplier() {
                    private int next;

                    @Override
                    public double getAsDouble() {
                        double time = times[next];
                        next = (next + 1) % times.length;
                        return time;
                    }
                });
    }

    /** Adds a constant to every sample. */
    public Distribution shift(double constant) {
        nonNegative("shift", constant);
        return new Distribution(
                meanAtLeast + constant, meanAtMost + constant, least + constant, discrete, period, random -> {
                    DoubleSupplier base = sampler.apply(random);
                    return () -> base.getAsDouble() + constant;
                });
    }

    /** Raises every smaller sample to this value. */
    public Distribution floor(double value) {
        nonNegative("floor", value);
        return new Distribution(
                Math.max(meanAtLeast, value),
                meanAtMost + Math.max(0, value - least),
                Math.max(least, value),
                discrete,
                period,
                random -> {
                    DoubleSupplier base = sampler.apply(random);
                    return () -> Math.max(base.getAsDouble(), value);
                });
    }

    /** No sample is less than this. */
    public double least() {
        return least;
    }

    /** A new series of samples, drawn from this stream. */
    public DoubleSupplier sampler(RandomGenerator random) {
        return sampler.apply(random);
    }

    /** The series after this many samples, given a stream that is already past them. */
    DoubleSupplier sampler(RandomGenerator random, long drawn) {
        DoubleSupplier series = sampler(random);
        for (long left = drawn % period; left > 0; left--) {
            var _ = series.getAsDouble();
        }
        return series;
    }

    double meanAtLeast() {
        return meanAtLeast;
    }

    double meanAtMost() {
        return meanAtMost;
    }

    boolean canBeZero() {
        return isAlwaysZero() || (discrete && least == 0);
    }

    boolean isAlwaysZero() {
        return meanAtMost == 0;
    }

    static Distribution logOfNormal(double mu, double sigma) {
        positive("sigma", sigma);
        return of(
                StrictMath.exp(mu + sigma * sigma / 2),
                0,
                random -> StrictMath.exp(mu + sigma * Variates.normal(random)));
    }

    private static Distribution of(double mean, double least, ToDoubleFunction<RandomGenerator> draw) {
        if (!Double.isFinite(mean)) {
            throw new BadInputException("these parameters give a mean too large to compute with");
        }
        return new Distribution(mean, mean, least, false, 1, random -> () -> draw.applyAsDouble(random));
    }

    private static double[] times(double[] values) {
        if (values.length == 0) {
            throw new BadInputException("values must hold at least one time");
        }
        return Arrays.stream(values).map(value -> nonNegative("a value", value)).toArray();
    }

    private static double[] sameLength(double[] these, String name, double[] those, String otherName) {
        if (these.length != those.length) {
            throw new BadInputException(
                    "there are " + these.length + " " + name + " for " + those.length + " " + otherName);
        }
        return these;
    }

    private static void requireOrder(String lowName, double low, String highName, double high) {
        if (low > high) {
            throw new BadInputException(
                    lowName + " (" + plain(low) + ") must not be above " + highName + " (" + plain(high) + ")");
        }
    }
}

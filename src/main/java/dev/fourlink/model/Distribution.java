package dev.fourlink.model;

import static dev.fourlink.internal.input.Quantities.nonNegative;
import static dev.fourlink.internal.input.Quantities.plain;
import static dev.fourlink.internal.input.Quantities.positive;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.DistributionView;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.algorithms.SpecialFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A distribution of times. Immutable, and its samples have the same bits on every platform. Each factory throws
 * {@link BadInputException} for a parameter out of range.
 */
public final class Distribution {
    static {
        Internals.expose(
                Distribution.class, distribution -> new DistributionView(Optional.ofNullable(distribution.form)));
    }

    /** Bounds on the mean, which differ with a floor, a cut or a resolution. */
    private final double meanAtLeast;

    private final double meanAtMost;
    private final DistributionSupport support;

    /** The length of a sequence, which draws no random numbers; or 1. */
    private final int period;

    /** Each parameter that can never take effect, with the remedy. */
    private final List<String> unusedParts;

    private final Function<RandomGenerator, DoubleSupplier> sampler;

    /** See {@link DistributionView}. It is set only while the distribution is being made. */
    private @Nullable List<?> form;

    private Distribution(
            double meanAtLeast,
            double meanAtMost,
            DistributionSupport support,
            int period,
            List<String> unusedParts,
            Function<RandomGenerator, DoubleSupplier> sampler) {
        this.period = period;
        this.unusedParts = unusedParts;
        this.meanAtLeast = meanAtLeast;
        this.meanAtMost = meanAtMost;
        this.support = support;
        this.sampler = sampler;
    }

    /** Always this time. */
    public static Distribution constant(double value) {
        double time = nonNegative("a time", value);
        return of(time, DistributionSupport.listed(time), _ -> time).withForm(List.of("constant", time));
    }

    /** It takes the mean, not the rate. */
    public static Distribution exponential(double mean) {
        positive("mean", mean);
        return of(mean, DistributionSupport.POSITIVE, random -> mean * Variates.exponential(random))
                .withForm(List.of("exponential", mean));
    }

    /** Evenly spread between the two. */
    public static Distribution uniform(double min, double max) {
        requireOrder("min", nonNegative("min", min), "max", nonNegative("max", max));
        return of(
                min / 2 + max / 2,
                DistributionSupport.between(min, max),
                random -> min + (max - min) * Variates.uniform(random));
    }

    /** The sum of {@code k} exponentials, with this mean in all. */
    public static Distribution erlang(int k, double mean) {
        return gamma(positive("k", k), positive("mean", mean) / k);
    }

    /** One of several exponentials, chosen with these probabilities. */
    public static Distribution hyperexponential(double[] probabilities, double[] means) {
        double[] scales =
                Arrays.stream(means).map(mean -> positive("a mean", mean)).toArray();
        var phases = WeightedChoice.ofProbabilities(sameLength(probabilities, "probabilities", scales, "means"));
        return of(
                        phases.average(scales),
                        DistributionSupport.POSITIVE,
                        random -> scales[phases.draw(random)] * Variates.exponential(random))
                .withChances(probabilities, "phase");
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
                DistributionSupport.POSITIVE,
                random -> scale * Variates.gamma(random, shape));
    }

    /** Its mean is {@code scale} times Γ(1 + 1 / {@code shape}). */
    public static Distribution weibull(double shape, double scale) {
        double mean = positive("scale", scale) * SpecialFunctions.gamma(1 + 1 / positive("shape", shape));
        return of(
                mean,
                DistributionSupport.POSITIVE,
                random -> scale * StrictMath.pow(Variates.exponential(random), 1 / shape));
    }

    /** Most likely at {@code mode}, and falling straight to nothing at each end. */
    public static Distribution triangular(double min, double mode, double max) {
        requireOrder("min", nonNegative("min", min), "mode", nonNegative("mode", mode));
        requireOrder("mode", mode, "max", nonNegative("max", max));
        return of(
                (min + mode + max) / 3,
                DistributionSupport.between(min, max),
                random -> Variates.triangular(random, min, mode, max));
    }

    /** A normal distribution that is cut at zero: a sample below zero is drawn again, which raises the mean. */
    public static Distribution normal(double mean, double sd) {
        double halfNormal = positive("sd", sd) * StrictMath.sqrt(2 / StrictMath.PI);
        requireFinite(nonNegative("mean", mean) + halfNormal);
        return new Distribution(
                Math.max(mean, halfNormal),
                mean + halfNormal,
                DistributionSupport.POSITIVE,
                1,
                List.of(),
                random -> () -> Variates.positiveNormal(random, mean, sd));
    }

    /** Never less than {@code scale}, with a mean of {@code scale * shape / (shape - 1)}. The shape must be above 1. */
    public static Distribution pareto(double shape, double scale) {
        if (positive("shape", shape) <= 1) {
            throw new BadInputException("shape must be above 1, not " + plain(shape) + ", or the mean is infinite");
        }
        return of(
                positive("scale", scale) * shape / (shape - 1),
                DistributionSupport.between(scale, Double.POSITIVE_INFINITY),
                random -> scale * StrictMath.exp(Variates.exponential(random) / shape));
    }

    /**
     * Exponential phases with these means, one after another. After each but the last, it goes on to the next with that
     * phase's probability, and otherwise ends.
     */
    public static Distribution coxian(double[] means, double[] onward) {
        double[] scales =
                Arrays.stream(means).map(mean -> positive("a mean", mean)).toArray();
        double[] chances = onward.clone();
        if (chances.length != scales.length - 1) {
            throw new BadInputException("there are " + chances.length + " probabilities of going on for "
                    + scales.length + " phases; give one for each phase but the last");
        }
        double mean = scales[chances.length];
        for (int phase = chances.length - 1; phase >= 0; phase--) {
            if (nonNegative("a probability", chances[phase]) > 1) {
                throw new BadInputException("a probability must be 1 at most, not " + plain(chances[phase]));
            }
            mean = scales[phase] + chances[phase] * mean;
        }
        return of(mean, DistributionSupport.POSITIVE, random -> Variates.coxian(random, scales, chances));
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
        var odds = WeightedChoice.ofWeights(sameLength(weights, "weights", times, "values"));
        double mean = odds.average(times);
        return new Distribution(
                        mean,
                        mean,
                        DistributionSupport.listed(times),
                        1,
                        List.of(),
                        random -> () -> times[odds.draw(random)])
                .withChances(weights, "value");
    }

    /** These values in turn, repeated. */
    public static Distribution sequence(double... values) {
        double[] times = times(values);
        var summary = Arrays.stream(times).summaryStatistics();
        return new Distribution(
                summary.getAverage(),
                summary.getAverage(),
                DistributionSupport.listed(times),
                times.length,
                List.of(),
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
                        meanAtLeast + constant,
                        meanAtMost + constant,
                        support.shift(constant),
                        period,
                        unusedParts,
                        random -> {
                            DoubleSupplier base = sampler.apply(random);
                            return () -> base.getAsDouble() + constant;
                        })
                .withForm(form == null ? null : List.of(form, "shift", constant));
    }

    /** Raises every smaller sample to this value. */
    public Distribution floor(double value) {
        nonNegative("floor", value);
        var floored = new Distribution(
                Math.max(meanAtLeast, value),
                meanAtMost + Math.max(0, value - least()),
                support.floor(value),
                period,
                unusedParts,
                random -> {
                    DoubleSupplier base = sampler.apply(random);
                    return () -> Math.max(base.getAsDouble(), value);
                });
        String floor = "a 'floor' of " + plain(value);
        if (value > 0 && value <= least()) {
            return floored.withUnused(floor + ", which no time is below; raise it, or remove it");
        }
        return value > least() && value >= support.most()
                ? floored.withUnused(floor + ", which no time is above; lower it, or write that constant alone")
                : floored;
    }

    /** No sample is less than this. */
    public double least() {
        return support.least();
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

    /** Each sample becomes the nearest multiple of a step, but one above zero stays so. */
    Distribution rounded(Resolution resolution) {
        DistributionSupport steps = support.rounded(resolution);
        return new Distribution(
                Math.max(steps.least(), meanAtLeast - resolution.step() / 2),
                Math.min(steps.most(), meanAtMost + resolution.step()),
                steps,
                period,
                unusedParts,
                random -> {
                    DoubleSupplier base = sampler.apply(random);
                    return () -> resolution.ofDelay(base.getAsDouble());
                });
    }

    boolean isWholeUpTo(int most) {
        return support.discrete() && support.denominator() == 1 && support.most() <= most;
    }

    double meanAtLeast() {
        return meanAtLeast;
    }

    double meanAtMost() {
        return meanAtMost;
    }

    long denominator() {
        return support.denominator();
    }

    List<String> unusedParts() {
        return unusedParts;
    }

    boolean canBeZero() {
        return isAlwaysZero() || (support.discrete() && least() == 0);
    }

    boolean isAlwaysZero() {
        return meanAtMost == 0;
    }

    static Distribution logOfNormal(double mu, double sigma) {
        positive("sigma", sigma);
        return of(
                StrictMath.exp(mu + sigma * sigma / 2),
                DistributionSupport.POSITIVE,
                random -> StrictMath.exp(mu + sigma * Variates.normal(random)));
    }

    private static Distribution of(double mean, DistributionSupport support, ToDoubleFunction<RandomGenerator> draw) {
        requireFinite(mean);
        return new Distribution(mean, mean, support, 1, List.of(), random -> () -> draw.applyAsDouble(random));
    }

    private static void requireFinite(double mean) {
        if (!Double.isFinite(mean)) {
            throw new BadInputException("these parameters give a mean too large to compute with");
        }
    }

    private Distribution withForm(@Nullable List<?> shape) {
        form = shape;
        return this;
    }

    private Distribution withChances(double[] chances, String outcome) {
        return Arrays.stream(chances).anyMatch(chance -> chance == 0)
                ? withUnused("a " + outcome + " whose chance is 0; raise that, or remove the " + outcome)
                : this;
    }

    private Distribution withUnused(String part) {
        List<String> parts =
                Stream.concat(unusedParts.stream(), Stream.of(part)).toList();
        return new Distribution(meanAtLeast, meanAtMost, support, period, parts, sampler);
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

package dev.fourlink.model;

import java.util.random.RandomGenerator;

/**
 * Standard variates. They are ours, not a library's, because a result must have the same bits everywhere: they use only
 * {@code nextLong} and {@link StrictMath}.
 */
final class Variates {
    private Variates() {}

    /** Strictly between 0 and 1. */
    static double uniform(RandomGenerator random) {
        return ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    static double exponential(RandomGenerator random) {
        return -StrictMath.log(uniform(random));
    }

    /** The Box-Muller transform. */
    static double normal(RandomGenerator random) {
        return StrictMath.sqrt(2 * exponential(random)) * StrictMath.cos(2 * StrictMath.PI * uniform(random));
    }

    /** The mean must not be negative, so that at least half of the draws are kept. */
    static double positiveNormal(RandomGenerator random, double mean, double sd) {
        double sample;
        do {
            sample = mean + sd * normal(random);
        } while (sample <= 0);
        return sample;
    }

    static double coxian(RandomGenerator random, double[] means, double[] onward) {
        double time = means[0] * exponential(random);
        for (int phase = 0; phase < onward.length && uniform(random) < onward[phase]; phase++) {
            time += means[phase + 1] * exponential(random);
        }
        return time;
    }

    /** Marsaglia and Tsang's method. */
    static double gamma(RandomGenerator random, double shape) {
        if (shape < 1) {
            return gamma(random, shape + 1) * StrictMath.pow(uniform(random), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / StrictMath.sqrt(9 * d);
        while (true) {
            double x = normal(random);
            double root = 1 + c * x;
            double v = root * root * root;
            if (v > 0 && -exponential(random) < x * x / 2 + d * (1 - v + StrictMath.log(v))) {
                return d * v;
            }
        }
    }

    static double triangular(RandomGenerator random, double min, double mode, double max) {
        double u = uniform(random);
        double width = max - min;
        double sample = u * width < mode - min
                ? min + StrictMath.sqrt(u * width * (mode - min))
                : max - StrictMath.sqrt((1 - u) * width * (max - mode));
        return Math.clamp(sample, min, max);
    }
}

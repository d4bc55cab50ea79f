package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A random choice among numbered outcomes. Rounding can never make it choose none, or one with no chance. */
final class WeightedChoice {
    private static final double TOLERANCE = 0.001;
    private static final double ROUNDING = 1e-12;

    /** Rising to exactly 1. */
    private final double[] cumulative;

    private WeightedChoice(double[] weights) {
        cumulative = new double[weights.length];
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i];
            cumulative[i] = total;
        }
        for (int i = 0; i < weights.length; i++) {
            cumulative[i] /= total;
        }
    }

    static WeightedChoice ofProbabilities(double[] probabilities) {
        double sum = Arrays.stream(probabilities)
                .map(p -> Quantities.nonNegative("a probability", p))
                .sum();
        if (Math.abs(sum - 1) > TOLERANCE + ROUNDING) {
            throw new BadInputException("the probabilities sum to " + Quantities.plain(Math.rint(sum * 1e9) / 1e9)
                    + "; they must sum to 1, within " + TOLERANCE);
        }
        return new WeightedChoice(probabilities);
    }

    static WeightedChoice ofWeights(double[] weights) {
        Quantities.positive(
                "the sum of the weights",
                Arrays.stream(weights)
                        .map(w -> Quantities.nonNegative("a weight", w))
                        .sum());
        return new WeightedChoice(weights);
    }

    int draw(RandomGenerator random) {
        double u = Variates.uniform(random);
        int low = 0;
        // A search with no branch that depends on u, which could never be predicted. Both are positive, so their bits
        // are in their order.
        for (int length = cumulative.length; length > 1; length -= length / 2) {
            long below = Double.doubleToRawLongBits(u) - Double.doubleToRawLongBits(cumulative[low + length / 2 - 1]);
            low += length / 2 & (int) ~(below >> 63);
        }
        return low;
    }

    double chance(int outcome) {
        return cumulative[outcome] - (outcome == 0 ? 0 : cumulative[outcome - 1]);
    }

    double average(double[] values) {
        double average = 0;
        for (int i = 0; i < values.length; i++) {
            average += chance(i) * values[i];
        }
        return average;
    }
}

package dev.fourlink.internal.algorithms;

import java.util.stream.IntStream;

/** Two functions of statistics. Formulas are cited by their numbers in Abramowitz and Stegun's handbook. */
public final class SpecialFunctions {
    /** From here on, the terms of Stirling's series that are left out are below the precision of a double. */
    private static final double LEAST_FOR_STIRLING = 15;

    private static final double[] STIRLING = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188};

    /** The factorial of this is the largest that a double holds exactly. */
    private static final int MOST_FOR_A_FACTORIAL = 22;

    private static final int HALVINGS = 60;

    private SpecialFunctions() {}

    /** The gamma function of a positive number, by 6.1.41. It is exact where it is a small factorial. */
    public static double gamma(double x) {
        if (x == Math.rint(x) && x <= MOST_FOR_A_FACTORIAL + 1) {
            return IntStream.range(1, (int) x).asDoubleStream().reduce(1, (product, factor) -> product * factor);
        }
        double z = x;
        double shift = 1;
        while (z < LEAST_FOR_STIRLING) {
            shift *= z++;
        }
        double series = 0;
        for (int term = STIRLING.length - 1; term >= 0; term--) {
            series = series / (z * z) + STIRLING[term];
        }
        return StrictMath.exp((z - 0.5) * (StrictMath.log(z) - 1) - 0.5 + series / z) * Math.sqrt(2 * Math.PI) / shift;
    }

    /** The t for which Student's distribution has this probability between -t and t. */
    public static double studentBound(int degreesOfFreedom, double probability) {
        double low = 0;
        double high = Math.PI / 2;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (probabilityWithin(middle, degreesOfFreedom) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.sqrt(degreesOfFreedom) * StrictMath.tan(high);
    }

    /** By 26.7.3 and 26.7.4, where the angle's tangent is t over the root of the degrees of freedom. */
    private static double probabilityWithin(double angle, int degreesOfFreedom) {
        boolean odd = degreesOfFreedom % 2 == 1;
        double cosine = StrictMath.cos(angle);
        double term = odd ? cosine : 1;
        double sum = 0;
        for (int power = odd ? 1 : 0; power <= degreesOfFreedom - 2; power += 2) {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }
        double series = StrictMath.sin(angle) * sum;
        return odd ? 2 / Math.PI * (angle + series) : series;
    }
}

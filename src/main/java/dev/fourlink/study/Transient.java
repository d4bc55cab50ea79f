package dev.fourlink.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The start of a series that is unlike the rest of it, judged from several runs. The marginal standard error rule
 * (MSER) says where it ends: at the cut that makes the standard error of the remaining mean least.
 */
final class Transient {
    /** Of cuts that are within this factor of the best, the earliest is taken, as noise alone can favour a late one. */
    private static final double TOLERANCE = 1.1;

    private static final int BATCHES = 10;
    private static final double MOST_CORRELATION = 0.5;

    /** Batch means that differ by less than this many jobs are level, however they are correlated. */
    private static final double NEGLIGIBLE_JOBS = 0.05;

    private final List<double[]> runs;
    private final double[] mean;
    private final int cut;

    /** Each run has its mean in each of the same equal stretches of time. */
    Transient(List<double[]> runs) {
        this.runs = runs;
        mean = IntStream.range(0, runs.getFirst().length)
                .mapToDouble(at -> runs.stream().mapToDouble(run -> run[at]).sum() / runs.size())
                .toArray();
        cut = bestCut();
    }

    /** The share of the series that it takes up. */
    double share() {
        return (double) cut / mean.length;
    }

    /**
     * Whether it is over within the first half. MSER alone can be content with a series that wanders or climbs, so the
     * second half must also be long enough to forget itself.
     */
    boolean endsInTime() {
        return 2 * cut <= mean.length && isSecondHalfUncorrelated();
    }

    /** Whether the last quarter is well above the second. */
    boolean isGrowing() {
        int quarter = mean.length / 4;
        return average(mean, 3 * quarter, quarter) > 1.25 * average(mean, quarter, quarter);
    }

    private int bestCut() {
        var errors = new double[mean.length * 3 / 4];
        double average = 0;
        double squares = 0;
        for (int from = mean.length - 1; from >= 0; from--) { // Welford's method
            double kept = mean.length - from;
            double deviation = mean[from] - average;
            average += deviation / kept;
            squares += deviation * (mean[from] - average);
            if (from < errors.length) {
                errors[from] = squares / (kept * kept);
            }
        }
        double good = TOLERANCE * Arrays.stream(errors).min().orElseThrow() + 1e-12; // rounding in a level series
        return IntStream.range(0, errors.length)
                .filter(from -> errors[from] <= good)
                .findFirst()
                .orElseThrow();
    }

    /** By the correlation of neighbouring batch means, about the mean of all the runs. */
    private boolean isSecondHalfUncorrelated() {
        int half = mean.length / 2;
        int size = half / BATCHES;
        double level = average(mean, half, half);
        double squares = 0;
        double products = 0;
        for (double[] run : runs) {
            double previous = 0;
            for (int batch = 0; batch < BATCHES; batch++) {
                double deviation = average(run, half + batch * size, size) - level;
                squares += deviation * deviation;
                products += deviation * previous;
                previous = deviation;
            }
        }
        return products <= MOST_CORRELATION * squares || Math.sqrt(squares / (BATCHES * runs.size())) < NEGLIGIBLE_JOBS;
    }

    private static double average(double[] series, int from, int size) {
        return Arrays.stream(series, from, from + size).sum() / size;
    }
}

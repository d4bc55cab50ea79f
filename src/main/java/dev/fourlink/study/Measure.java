package dev.fourlink.study;

import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Result;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure of one run, and the relative precision to which its mean is wanted. */
record Measure(String name, ToDoubleFunction<Result> figure, double precision) {
    /** An interval is not trusted until this many runs have given a value other than zero. */
    static final int FEWEST_VALUES = 10;

    /**
     * What some runs say of a measure.
     *
     * @param values how many of them gave a value other than zero
     */
    record Sample(Measure measure, Estimate estimate, long values) {
        /** How many times the work so far it needs; at most 1 if it has had enough, or there is nothing to estimate. */
        double shortfall() {
            if (values == 0) {
                return 0;
            }
            double width = values < 2 ? 0 : relativeHalfWidth() / measure.precision;
            return Math.max(width * width, (double) FEWEST_VALUES / (double) values);
        }

        double relativeHalfWidth() {
            return estimate.halfWidth() / Math.abs(estimate.mean());
        }
    }

    Sample in(List<Result> runs) {
        List<Double> values = runs.stream()
                .map(figure::applyAsDouble)
                .filter(Double::isFinite)
                .toList();
        return new Sample(
                this,
                Estimate.of(values, value -> value),
                values.stream().filter(value -> value != 0).count());
    }
}

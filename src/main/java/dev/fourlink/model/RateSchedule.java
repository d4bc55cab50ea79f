package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import java.util.Map;
import java.util.TreeMap;

/** The rate of a Poisson process, which is constant from each of several times to the next, and may repeat. */
final class RateSchedule {
    /** The first is 0. */
    private final double[] starts;

    private final double[] rates;

    /** The arrivals that are expected before each start. */
    private final double[] expected;

    private final double period;

    RateSchedule(Map<Double, Double> rateFrom) {
        if (rateFrom.isEmpty()) {
            throw new BadInputException("give at least one time with its rate, as in {0: 10, 4: 40}");
        }
        var sorted = new TreeMap<Double, Double>(Map.of(0.0, 0.0));
        rateFrom.forEach((time, rate) ->
                sorted.put(Quantities.nonNegative("a time", time), Quantities.nonNegative("a rate", rate)));
        starts = sorted.keySet().stream().mapToDouble(time -> time).toArray();
        rates = sorted.values().stream().mapToDouble(rate -> rate).toArray();
        expected = new double[starts.length];
        for (int at = 1; at < starts.length; at++) {
            expected[at] = expected[at - 1] + rates[at - 1] * (starts[at] - starts[at - 1]);
        }
        if (!Double.isFinite(expected[starts.length - 1])) {
            throw new BadInputException("these rates give too many jobs to compute with");
        }
        period = Double.POSITIVE_INFINITY;
    }

    private RateSchedule(RateSchedule once, double period) {
        starts = once.starts;
        rates = once.rates;
        expected = once.expected;
        this.period = period;
    }

    RateSchedule repeating(double every) {
        double last = starts[starts.length - 1];
        if (Quantities.positive("period", every) <= last) {
            throw new BadInputException("period (" + Quantities.plain(every)
                    + ") must be above the last time in 'rates' (" + Quantities.plain(last) + ")");
        }
        return new RateSchedule(this, every);
    }

    /** When the rate is first above zero, which may be never. */
    double firstActive() {
        return whenExpected(0);
    }

    /** The time by which this many more arrivals are expected than by {@code previous}; infinite if there is none. */
    double after(double previous, double more) {
        double time;
        if (Double.isInfinite(period)) {
            time = whenExpected(expectedBy(previous) + more);
        } else {
            double each = expectedBy(period);
            double phase = previous % period;
            double due = expectedBy(phase) + more;
            time = each == 0
                    ? Double.POSITIVE_INFINITY
                    : previous - phase + Math.rint((due - due % each) / each) * period + whenExpected(due % each);
        }
        return Math.max(time, Math.nextUp(previous));
    }

    private double expectedBy(double time) {
        int at = lastNotAbove(starts, time);
        return expected[at] + rates[at] * (time - starts[at]);
    }

    private double whenExpected(double arrivals) {
        int at = lastNotAbove(expected, arrivals);
        return rates[at] == 0 ? Double.POSITIVE_INFINITY : starts[at] + (arrivals - expected[at]) / rates[at];
    }

    /** Unlike the JDK's search, it finds the last of several equal values. */
    private static int lastNotAbove(double[] rising, double value) {
        int low = 0;
        for (int length = rising.length; length > 1; length -= length / 2) {
            low += rising[low + length / 2] <= value ? length / 2 : 0;
        }
        return low;
    }
}

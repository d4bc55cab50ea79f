package dev.fourlink.internal.algorithms;

/** The step of a clock that shows only multiples of one time. Each multiple is the double nearest to the true one. */
public final class Resolution {
    /** As far as rounding can have moved a sum of two multiples. */
    private static final int MOST_ULPS = 4;

    private final double numerator;
    private final double denominator;

    /** The step must be one for which {@link TimeDenominators} finds a denominator. */
    public Resolution(double step) {
        denominator = (double) TimeDenominators.of(step);
        numerator = Math.rint(step * denominator);
    }

    public double step() {
        return multiple(1);
    }

    /** The denominator that all the multiples have in common. */
    public long denominator() {
        return (long) denominator;
    }

    public double nearest(double time) {
        return multiple(steps(time));
    }

    /** The nearest multiple, but one step at least for a delay above zero. */
    public double ofDelay(double delay) {
        return delay == 0 ? 0 : multiple(Math.max(1, steps(delay)));
    }

    /** The first multiple from this time on. It is after {@code now}, which is a multiple, if the time is. */
    public double notBefore(double time, double now) {
        if (!(time > now)) {
            return time;
        }
        double steps = steps(time);
        double near = multiple(steps);
        return near > now && !(time - near > MOST_ULPS * Math.ulp(near)) ? near : multiple(steps + 1);
    }

    private double steps(double time) {
        return Math.rint(time * denominator / numerator);
    }

    private double multiple(double steps) {
        return steps * numerator / denominator;
    }
}

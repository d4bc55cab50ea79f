package dev.fourlink.internal.relevance;

/** The numbers from {@code least} to {@code most}. */
record Range(double least, double most) {
    static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Range ZERO = new Range(0, 0);

    /** The least range that holds them all. It has no negative zero. */
    static Range of(double... numbers) {
        Range range = EMPTY;
        for (double number : numbers) {
            range = range.join(Double.isNaN(number) ? ALL : new Range(number + 0.0, number + 0.0));
        }
        return range;
    }

    boolean isEmpty() {
        return least > most;
    }

    Range join(Range other) {
        return new Range(Math.min(least, other.least), Math.max(most, other.most));
    }

    /** The greatest distance from zero. */
    double magnitude() {
        return Math.max(Math.abs(least), Math.abs(most));
    }
}

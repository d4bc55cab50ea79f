package dev.fourlink.internal.jmt;

/**
 * A distribution of times, as our model file writes it.
 *
 * @param value a number, or a map with {@code dist}
 * @param mean as JMT works it out, which for a normal distribution is before the cut at zero
 * @param kind its class in JMT
 */
record Times(Object value, double mean, String kind) {
    static final Times ZERO = new Times(0.0, 0, "DeterministicDistr");

    /** Whether it has a position, which two classes must not share. */
    boolean isReplayed() {
        return kind.equals("Replayer");
    }
}

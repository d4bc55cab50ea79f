package dev.fourlink.internal.algorithms;

import java.util.random.RandomGenerator;

/** Choices that take exactly one number from a stream, and are the same in every JDK. */
public final class RandomChoices {
    private RandomChoices() {}

    /** From 0 to one less than the bound, each as likely as the others. */
    public static int below(int bound, RandomGenerator random) {
        return (int) Math.unsignedMultiplyHigh(random.nextLong(), bound);
    }
}

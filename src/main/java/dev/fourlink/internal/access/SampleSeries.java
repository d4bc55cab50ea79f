package dev.fourlink.internal.access;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** The samples of a distribution. */
public interface SampleSeries {
    /** The series after this many samples, given a stream that is already past them. */
    DoubleSupplier after(RandomGenerator random, long drawn);
}

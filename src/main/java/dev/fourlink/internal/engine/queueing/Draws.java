package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.access.SampleSeries;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** One series of a node's random times, and how far along it is. */
final class Draws {
    private final DoubleSupplier samples;
    private long drawn;

    Draws(SampleSeries series, RandomGenerator random, long drawn) {
        samples = series.after(random, drawn);
        this.drawn = drawn;
    }

    double next() {
        drawn++;
        return samples.getAsDouble();
    }

    long drawn() {
        return drawn;
    }
}

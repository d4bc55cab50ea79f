package dev.fourlink.internal.output;

import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Outcome;
import dev.fourlink.simulation.Result;
import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** A virtual run's figures as every format reports them. A ratio is NaN if no time passed. */
record GridFigures(GridUsage usage, Duration elapsed, double speedup, DoubleSupplier isr3) {
    static Optional<GridFigures> of(Result result) {
        Outcome outcome = result.outcome();
        return outcome.usage()
                .map(usage -> new GridFigures(
                        usage,
                        outcome.elapsed(),
                        result.speedup().orElse(Double.NaN),
                        () -> result.isr3().orElse(Double.NaN)));
    }

    /**
     * A program cannot be run twice, so its speedup is against the processor time that its own processes used. None of
     * its messages is overhead, so its ISR3 is its ASR.
     */
    static Optional<GridFigures> of(Outcome outcome) {
        return outcome.usage().map(usage -> {
            double used = usage.processors().stream()
                    .mapToDouble(processor -> (double)
                            processor.busy().minus(processor.forwarding()).toNanos())
                    .sum();
            return new GridFigures(
                    usage, outcome.elapsed(), used / (double) outcome.elapsed().toNanos(), usage::asr);
        });
    }

    GridFigures withoutSpeedup() {
        return new GridFigures(usage, elapsed, Double.NaN, isr3);
    }

    double efficiency() {
        return speedup / usage.processors().size();
    }

    /** The fraction of the run that this much time is. */
    double share(Duration busy) {
        return elapsed.isZero() ? 0 : (double) busy.toNanos() / (double) elapsed.toNanos();
    }

    /** A link's load is that of its busier wire. */
    static Duration busy(GridUsage.LinkLoad link) {
        return link.busyAToB().compareTo(link.busyBToA()) >= 0 ? link.busyAToB() : link.busyBToA();
    }
}

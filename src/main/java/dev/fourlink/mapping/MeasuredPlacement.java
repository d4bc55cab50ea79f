package dev.fourlink.mapping;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.ProcessFailedException;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A placement on a grid, and what came of running it.
 *
 * @param progress how much it got done for each unit that the search's first run did; 1 unless a time limit cut either
 *     short
 */
record MeasuredPlacement(Grid grid, Optional<Outcome> outcome, Optional<RuntimeException> problem, double progress) {
    /**
     * The faster first; of two as fast, the one that sends less over the links, and then the one with fewer links. For
     * those that have an outcome.
     */
    static final Comparator<MeasuredPlacement> BEST_FIRST = Comparator.comparing(MeasuredPlacement::isCutShort)
            .thenComparingLong(MeasuredPlacement::time)
            .thenComparingLong(trial -> trial.usage().links().stream()
                    .mapToLong(GridUsage.LinkLoad::bytes)
                    .sum())
            .thenComparingInt(trial -> trial.usage().links().size());

    static MeasuredPlacement of(Grid grid, Supplier<Outcome> run) {
        try {
            return new MeasuredPlacement(grid, Optional.of(run.get()), Optional.empty(), 1);
        } catch (BadInputException | DeadlockException | ProcessFailedException e) {
            return new MeasuredPlacement(grid, Optional.empty(), Optional.of(e), 1);
        }
    }

    /**
     * The same, with its progress measured: the geometric mean of the ratios of communications and of work, where there
     * are any.
     */
    MeasuredPlacement against(MeasuredPlacement first) {
        if (outcome.isEmpty() || !(isCutShort() || first.isCutShort())) {
            return this;
        }
        double[] ratios = Stream.<ToDoubleFunction<GridUsage>>of(
                        usage -> (double) usage.communications(), MeasuredPlacement::work)
                .filter(measure -> measure.applyAsDouble(first.usage()) > 0)
                .mapToDouble(
                        measure -> Math.max(1, measure.applyAsDouble(usage())) / measure.applyAsDouble(first.usage()))
                .toArray();
        double product = DoubleStream.of(ratios).reduce(1, (a, b) -> a * b);
        return new MeasuredPlacement(grid, outcome, problem, ratios.length == 2 ? Math.sqrt(product) : product);
    }

    /** The time that it took, or would take at its pace, to do what the search's first run did. */
    long time() {
        return progress == 1 ? elapsed() : Math.round((double) elapsed() / progress);
    }

    private boolean isCutShort() {
        return outcome.orElseThrow().reachedTimeLimit();
    }

    private static double work(GridUsage usage) {
        return usage.processes().stream()
                .mapToDouble(process -> (double) process.work().toNanos())
                .sum();
    }

    long elapsed() {
        return outcome.orElseThrow().elapsed().toNanos();
    }

    GridUsage usage() {
        return outcome.flatMap(Outcome::usage).orElseThrow();
    }
}

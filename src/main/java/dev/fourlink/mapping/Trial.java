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

/** A placement on a grid, and what came of running it. */
record Trial(Grid grid, Optional<Outcome> outcome, Optional<RuntimeException> problem) {
    /** The faster first; of two as fast, the one that sends less over the links. For those that have an outcome. */
    static final Comparator<Trial> BEST_FIRST = Comparator.comparingLong(Trial::elapsed)
            .thenComparingLong(trial -> trial.usage().links().stream()
                    .mapToLong(GridUsage.LinkLoad::bytes)
                    .sum());

    static Trial of(Grid grid, Supplier<Outcome> run) {
        try {
            return new Trial(grid, Optional.of(run.get()), Optional.empty());
        } catch (BadInputException | DeadlockException | ProcessFailedException e) {
            return new Trial(grid, Optional.empty(), Optional.of(e));
        }
    }

    long elapsed() {
        return outcome.orElseThrow().elapsed().toNanos();
    }

    GridUsage usage() {
        return outcome.flatMap(Outcome::usage).orElseThrow();
    }
}

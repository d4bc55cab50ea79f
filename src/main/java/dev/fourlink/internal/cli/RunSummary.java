package dev.fourlink.internal.cli;

import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.ProcessFailedException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** How a program's run ended, in the words of {@code --summary}. */
record RunSummary(
        String ended, Optional<Outcome> outcome, List<DeadlockException.Stuck> stuck, Optional<Throwable> problem) {
    static RunSummary of(Supplier<Optional<Outcome>> run) {
        try {
            return new RunSummary("finished", run.get(), List.of(), Optional.empty());
        } catch (DeadlockException e) {
            return new RunSummary("deadlock", Optional.of(e.outcome()), e.stuck(), Optional.of(e));
        } catch (ProcessFailedException e) {
            return new RunSummary("failed", Optional.of(e.outcome()), List.of(), Optional.of(e));
        } catch (Failures.ProgramFailure e) {
            return new RunSummary("failed", Optional.empty(), List.of(), Optional.of(e));
        }
    }

    Optional<GridFigures> grid() {
        return outcome.flatMap(GridFigures::of);
    }
}

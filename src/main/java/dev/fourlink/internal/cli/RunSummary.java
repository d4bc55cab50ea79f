package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.remote.HostLostException;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.ProcessFailedException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** How a program's run ended, in the words of {@code --summary}. */
record RunSummary(
        String ended, Optional<Outcome> outcome, List<DeadlockException.Stuck> stuck, Optional<Throwable> problem) {
    static RunSummary of(CheckResult replayed) {
        int status = Failures.status(replayed.verdict());
        String ended = status == 0 ? "finished" : status == Failures.DEADLOCK ? "deadlock" : "failed";
        return new RunSummary(
                ended,
                Optional.empty(),
                replayed.stuck(),
                status == 0 ? Optional.empty() : Optional.of(new Failures.Told(status, replayed.toString())));
    }

    static RunSummary of(Supplier<Outcome> run) {
        try {
            return new RunSummary("finished", Optional.of(run.get()), List.of(), Optional.empty());
        } catch (DeadlockException e) {
            return new RunSummary("deadlock", Optional.of(e.outcome()), e.stuck(), Optional.of(e));
        } catch (ProcessFailedException e) {
            // A main may run networks on machines of its own, and then their endings are its own.
            if (e.process().equals(Run.MAIN)
                    && e.getCause() instanceof RuntimeException inner
                    && (inner instanceof DeadlockException
                            || inner instanceof ProcessFailedException
                            || inner instanceof BadInputException)) {
                return of(() -> {
                    throw inner;
                });
            }
            return new RunSummary("failed", Optional.of(e.outcome()), List.of(), Optional.of(e));

        } catch (Failures.ProgramFailure | HostLostException e) {
            return new RunSummary("failed", Optional.empty(), List.of(), Optional.of(e));
        }
    }

    Optional<GridFigures> grid() {
        return outcome.flatMap(GridFigures::of);
    }
}

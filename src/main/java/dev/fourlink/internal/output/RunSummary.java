package dev.fourlink.internal.output;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.loading.ProgramFailure;
import dev.fourlink.internal.remote.HostLostException;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.ProcessFailedException;
import dev.fourlink.machine.RunInterruptedException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** How a program's run ended, in the words of {@code --summary}. */
public record RunSummary(
        String ended, Optional<Outcome> outcome, List<DeadlockException.Stuck> stuck, Optional<Throwable> problem) {
    static final String TIME = "time";
    private static final String INTERRUPTED = "interrupted";

    public static RunSummary of(CheckResult replayed) {
        int status = ErrorReporter.status(replayed.verdict());
        if (status == 0) {
            throw new BadInputException(
                    "the replay could not repeat the finding: it came to the end of that schedule with no deadlock or "
                            + "failure. The program has changed, or " + ScheduleSearch.UNREPEATABLE_CAUSES);
        }
        return new RunSummary(
                status == ErrorReporter.DEADLOCK ? "deadlock" : "failed",
                Optional.empty(),
                replayed.stuck(),
                Optional.of(new ErrorReporter.Reported(status, replayed.toString())));
    }

    public static String endOf(Outcome outcome) {
        return outcome.reachedTimeLimit() ? TIME : "finished";
    }

    public static RunSummary of(Supplier<Outcome> run) {
        try {
            Outcome outcome = run.get();
            return new RunSummary(endOf(outcome), Optional.of(outcome), List.of(), Optional.empty());
        } catch (RunInterruptedException e) {
            String report = "fourlink: interrupted\n" + EarlyStopText.ofInterrupt(e.outcome());
            return new RunSummary(
                    INTERRUPTED,
                    Optional.of(e.outcome()),
                    List.of(),
                    Optional.of(new ErrorReporter.Reported(ErrorReporter.INTERRUPTED, report)));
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

        } catch (ProgramFailure | HostLostException e) {
            return new RunSummary("failed", Optional.empty(), List.of(), Optional.of(e));
        }
    }

    public boolean isInterrupted() {
        return ended.equals(INTERRUPTED);
    }

    /** The sentence that marks every report of a run that was cut short. */
    public Optional<String> cutShort() {
        return outcome.filter(_ -> isInterrupted() || ended.equals(TIME)).map(EarlyStopText::headline);
    }

    Optional<GridFigures> grid() {
        return outcome.flatMap(GridFigures::of);
    }
}

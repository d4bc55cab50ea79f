package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.kernel.ending.RunEnding;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What is thrown at a thread outside a run, when its operation cannot be done. */
public final class OutsideErrors {
    private static final ScopedValue<Boolean> UNREPORTED = ScopedValue.newInstance();

    private final Run run;
    private final RecentClosers closers = new RecentClosers();
    private Function<RunEnding, @Nullable RuntimeException> faults = _ -> null;
    private volatile boolean faultWasThrown;

    OutsideErrors(Run run) {
        this.run = run;
    }

    /**
     * The function makes the exception for an ending that is a fault, and otherwise gives null. Call before the start.
     */
    public void explainWith(Function<RunEnding, @Nullable RuntimeException> faults) {
        this.faults = faults;
    }

    /** For a caller that will drop any fault that is thrown at it. */
    public static void withoutReporting(Runnable operation) {
        ScopedValue.where(UNREPORTED, true).run(operation);
    }

    public RecentClosers closers() {
        return closers;
    }

    /** Whether some outside thread has been told that the run went wrong. */
    public boolean wasFaultThrown() {
        return faultWasThrown;
    }

    /** For a thread that has found a channel closed: the run's fault, if it has one or is about to. */
    public @Nullable RuntimeException faultBehindClosure() {
        closers.await(run);
        return run.isStopping() ? fault() : null;
    }

    /** A thread with only JCSP's kind of end gets any fault as a cause. */
    RuntimeException runHasEnded(Proc outsider) {
        RuntimeException fault = fault();
        ClosureErrors closures = run.closureErrors();
        if (closures == null || (run.application() == null && outsider.holdings().inUse == null)) {
            return new RunEndedException(fault);
        }
        return fault != null ? fault : closures.make("the channel is closed, as its network has ended", null);
    }

    /** The thread keeps its flag. */
    public static RuntimeException interrupted(Proc outsider) {
        var cancelled = new CancellationException(
                outsider.name() + " was interrupted as it used a channel, and no value changed hands");
        cancelled.initCause(new InterruptedException());
        return cancelled;
    }

    private @Nullable RuntimeException fault() {
        RuntimeException fault = faults.apply(run.ending());
        if (fault != null && !UNREPORTED.isBound()) {
            faultWasThrown = true;
        }
        return fault;
    }
}

package dev.fourlink.machine;

import java.util.concurrent.CancellationException;

/** The thread that called for a run was interrupted, which cut the run short. That thread is still interrupted. */
public final class RunInterruptedException extends CancellationException {
    private static final long serialVersionUID = 1L;

    private final transient Outcome outcome;

    RunInterruptedException(String network, Outcome outcome) {
        super("the run of network '" + network + "' was interrupted" + outcome.abandonedNote());
        this.outcome = outcome;
    }

    /** The run as far as it went, with what each process was {@link Outcome#waiting() waiting} for. */
    public Outcome outcome() {
        return outcome;
    }
}

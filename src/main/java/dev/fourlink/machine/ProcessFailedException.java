package dev.fourlink.machine;

import dev.fourlink.internal.kernel.ending.RunEnding;

/** A process threw, which ended its run. The cause is what it threw. */
public final class ProcessFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String process;
    private final transient Outcome outcome;

    ProcessFailedException(RunEnding.Failed failure, Outcome outcome) {
        super(failure.text() + outcome.abandonedNote(), failure.cause());
        this.process = failure.process();

        this.outcome = outcome;
    }

    /** The name of the process that threw. */
    public String process() {
        return process;
    }

    /** The run as far as it went. */
    public Outcome outcome() {
        return outcome;
    }
}

package dev.fourlink.internal.kernel;

import java.util.List;
import org.jcsp.lang.PoisonException;

/** Why a run stopped. */
public sealed interface Ending {
    /** Every process that is not a daemon ended. */
    record Finished() implements Ending {}

    record Failed(String process, Throwable cause) implements Ending {
        public String text() {
            return "process '" + process + "' failed"
                    + Frames.source(cause.getStackTrace())
                            .map(line -> " at " + line)
                            .orElse("") + ": " + cause
                    + (cause instanceof PoisonException
                            ? " (it used a channel that was poisoned; catch this to end quietly)"
                            : "");
        }
    }

    record Deadlocked(List<Stalled> stuck) implements Ending {}

    /** The network did something that this machine cannot run truthfully. */
    record Refused(String message) implements Ending {}

    /** The thread that called for the run was interrupted. */
    record Interrupted() implements Ending {}

    /** The run's time limit came. */
    record TimeUp() implements Ending {}
}

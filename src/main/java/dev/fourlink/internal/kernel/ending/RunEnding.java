package dev.fourlink.internal.kernel.ending;

import dev.fourlink.internal.reflect.UserFrames;
import java.util.List;
import org.jcsp.lang.PoisonException;

/** Why a run stopped. */
public sealed interface RunEnding {
    /** Every process that is not a daemon ended. */
    record Finished() implements RunEnding {}

    record Failed(String process, Throwable cause) implements RunEnding {
        public String text() {
            return "process '" + process + "' failed"
                    + UserFrames.source(cause.getStackTrace())
                            .map(line -> " at " + line)
                            .orElse("") + ": " + cause
                    + (cause instanceof PoisonException
                            ? " (it used a channel that was poisoned; catch this to end quietly)"
                            : "");
        }
    }

    record Deadlocked(List<StuckProcess> stuck) implements RunEnding {}

    /** The network did something that this machine cannot run truthfully. */
    record Refused(String message) implements RunEnding {}

    /** The thread that called for the run was interrupted. */
    record Interrupted() implements RunEnding {}

    /** The run's time limit came. */
    record TimeUp() implements RunEnding {}
}

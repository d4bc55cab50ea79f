package dev.fourlink.internal.kernel.process;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Tells an outside thread that the run whose channel it uses is over. */
public final class RunEndedException extends CancellationException {
    private static final long serialVersionUID = 1L;

    RunEndedException(@Nullable Throwable fault) {
        super("the run that this channel belongs to has ended" + (fault == null ? "" : ": " + fault.getMessage()));
        if (fault != null) {
            initCause(fault);
        }
    }

    /** Whether this only says that a run is over, to a process or to any other thread. */
    public static boolean isCauseOf(Throwable thrown) {
        return thrown instanceof RunEndedException
                || thrown.getCause() instanceof RunEndedException
                || UnwindSignal.caused(thrown);
    }
}

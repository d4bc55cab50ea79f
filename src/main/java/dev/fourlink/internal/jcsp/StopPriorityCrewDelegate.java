package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.rewriting.ThreadCalls;
import org.jcsp.lang.Crew;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code Stop}, for the priorities of {@code PriParallel}, and for the finalizer of a {@code Crew}. */
public final class StopPriorityCrewDelegate {
    private static final StopPriorityCrewDelegate ANY = new StopPriorityCrewDelegate();

    private StopPriorityCrewDelegate() {}

    public static @Nullable Object attach(Object owner) {
        return owner instanceof Crew && Proc.currentOrNull() != null ? ANY : null;
    }

    public static @Nullable StopPriorityCrewDelegate of(@Nullable Object attached) {
        return attached != null || Proc.currentOrNull() != null ? ANY : null;
    }

    public void run() {
        AltSelection.of(Proc.current("Stop")).stop();
    }

    public int getPriority() {
        return ThreadCalls.getPriority(Thread.currentThread());
    }

    public void setPriority(int priority) {
        ThreadCalls.setPriority(Thread.currentThread(), priority);
    }

    /** A crew's server ends with its run. To tell it to would have the finalizer's thread use a channel. */
    public void collected() {}
}

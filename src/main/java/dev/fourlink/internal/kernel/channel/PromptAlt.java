package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.OutsideErrors;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.util.Arrays;
import java.util.Objects;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/**
 * An ALT whose owner reads or writes on the chosen end at once. That transfer never waits for a second partner: if the
 * first has given up, it throws {@link PartnerGone}, and the owner selects again. So the two are as good as one step.
 */
public final class PromptAlt {
    private final KernelGuard[] guards;
    private final boolean skips;

    /**
     * Throws {@link IllegalArgumentException} for a guard that the kernel does not know. If it {@code skips}, a
     * selection that would wait returns the number of guards.
     */
    public PromptAlt(Guard[] guards, boolean skips) {
        this.guards = KernelGuard.allOf(Arrays.asList(guards), "a Choice");
        this.skips = skips;
    }

    /** Selects an end, unless it is not ready within this many nanoseconds. */
    PromptAlt(ChannelEnd end, long nanos) {
        skips = nanos <= 0;
        guards = skips ? new KernelGuard[] {end} : new KernelGuard[] {end, TimerGuard.after(nanos)};
    }

    /** As {@link AltSelection#select}. A selection that is made {@code again} keeps the deadlines of the last. */
    public int select(boolean @Nullable [] preconditions, int first, boolean again) {
        Proc self = caller();
        if (!skips && self.isOutsider() && self.isInterrupted()) {
            throw OutsideErrors.interrupted(self); // or a thread whose partners are always ready would never see it
        }
        return AltSelection.of(self).selectPromptly(guards, preconditions, first, again, skips);
    }

    /** What to throw at an owner that goes on selecting although every channel has closed. */
    public RuntimeException allClosed() {
        Run run = caller().run();
        return Objects.requireNonNull(run.closureErrors()).make("every channel of this Choice is closed", run);
    }

    private Proc caller() {
        for (KernelGuard guard : guards) {
            if (guard instanceof ChannelEnd end) {
                return end.caller();
            }
        }
        return Proc.current("a Choice with no channel");
    }
}

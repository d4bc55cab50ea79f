package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import java.util.Arrays;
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
        this.guards = Arrays.stream(guards)
                .map(guard -> KernelGuard.require(guard, "a Choice"))
                .toArray(KernelGuard[]::new);
        this.skips = skips;
    }

    /** Selects an end, unless it is not ready within this many nanoseconds. */
    PromptAlt(ChannelEnd end, long nanos) {
        skips = nanos <= 0;
        guards = skips ? new KernelGuard[] {end} : new KernelGuard[] {end, TimerGuard.after(nanos)};
    }

    /** As {@link AltSelection#select}. A selection that is made {@code again} keeps the deadlines of the last. */
    public int select(boolean @Nullable [] preconditions, int first, boolean again) {
        return AltSelection.of(caller()).selectPromptly(guards, preconditions, first, again, skips);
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

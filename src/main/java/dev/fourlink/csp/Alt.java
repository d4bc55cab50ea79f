package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.KernelGuard;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.Arrays;
import java.util.List;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Waits for one of several guards, as occam's ALT does: channel ends, {@link BarrierEnd}s, {@link Timer}s, and JCSP's
 * {@code Skip}.
 *
 * <p>A selection returns the index of a ready guard and moves no data. If that guard is a channel end, read or write on
 * it next: the partner is committed, and at a shared end it is reserved for the process that selected. An end that is
 * poisoned or closed is ready, and then throws. {@link Choice} selects and transfers in one step.
 *
 * <p>An {@code Alt} belongs to one process, and may be made in its factory. A selection throws
 * {@link IllegalStateException} if a guard is an unshared end at which another ALT waits, or a barrier end that has
 * resigned or is kept on another host.
 */
public final class Alt {
    private final KernelGuard[] guards;
    private final @Nullable KernelGuard anyEnd;
    private int favourite;

    /** Throws {@link IllegalArgumentException} for any other kind of guard. */
    public Alt(Guard... guards) {
        this(List.of(guards));
    }

    /** Throws {@link IllegalArgumentException} for any other kind of guard. */
    public Alt(List<? extends Guard> guards) {
        this.guards = KernelGuard.allOf(guards, "an Alt");
        anyEnd = Arrays.stream(this.guards)
                .filter(ChannelEnd.class::isInstance)
                .findFirst()
                .orElse(null);
    }

    /** The same as {@link #fairSelect()}, as in JCSP. */
    public int select() {
        return fairSelect();
    }

    /** Blocks until a guard is ready, and returns the lowest index among those that are. */
    public int priSelect() {
        return choose(null, 0);
    }

    /**
     * As {@link #priSelect()}, among the guards whose precondition is true.
     *
     * @throws IllegalArgumentException unless there is one precondition for each guard
     */
    public int priSelect(boolean... preconditions) {
        return choose(preconditions, 0);
    }

    /** Blocks until a guard is ready. The guard chosen last time has the lowest priority, so none starves. */
    public int fairSelect() {
        return rotate(choose(null, favourite));
    }

    /**
     * As {@link #fairSelect()}, among the guards whose precondition is true.
     *
     * @throws IllegalArgumentException unless there is one precondition for each guard
     */
    public int fairSelect(boolean... preconditions) {
        return rotate(choose(preconditions, favourite));
    }

    private int choose(boolean @Nullable [] preconditions, int first) {
        if (preconditions != null && preconditions.length != guards.length) {
            throw new IllegalArgumentException("this ALT has " + guards.length + " guards, but was given "
                    + preconditions.length + " preconditions");
        }
        Proc self = anyEnd == null ? Proc.current("an Alt with no channel") : anyEnd.caller();
        return AltSelection.of(self).select(guards, preconditions, first);
    }

    private int rotate(int chosen) {
        favourite = (chosen + 1) % guards.length;
        return chosen;
    }
}

package dev.fourlink.internal.states;

import dev.fourlink.internal.kernel.channel.ChannelStanding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A channel or a barrier, as the search knows it, with the processes that have been seen to wait at each end. */
public final class Target {
    /**
     * What decides which moves a target allows. A barrier has only a number enrolled.
     *
     * @param admitsReader false during an extended read
     * @param hasValue whether its buffer has something to take
     */
    public record Standing(
            boolean buffered,
            boolean poisoned,
            boolean admitsReader,
            boolean admitsWriter,
            boolean hasValue,
            boolean seenFromInput,
            boolean seenFromOutput,
            ChannelStanding.End input,
            ChannelStanding.End output,
            int enrolled) {
        public static Standing ofBarrier(int enrolled) {
            ChannelStanding.End none = ChannelStanding.End.NONE;
            return new Standing(false, false, false, false, false, false, false, none, none, enrolled);
        }

        ChannelStanding.End end(boolean isInput) {
            return isInput ? input : output;
        }

        boolean hasReservations() {
            return !input.reservers().isEmpty() || !output.reservers().isEmpty();
        }
    }

    public final int index;
    /** Is the same in every search of the network. */
    public final Object key;

    /** Whether it was there from the start. Any other is dropped when nothing refers to it. */
    public final boolean permanent;
    /** Its poison and its extended read: all on which coming to it depends. */
    public final Slot<String> control;

    public final Slot<Standing> content;
    public String name = "";

    /** A barrier's users count as readers. */
    final List<Component> readers = new ArrayList<>(1);

    final List<Component> writers = new ArrayList<>(1);

    /** Whether the order in which processes come to it can matter. */
    boolean contested;

    Target(int index, Object key, boolean permanent, StateSpace space) {
        this.index = index;
        this.key = key;
        this.permanent = permanent;
        control = space.newSlot();
        content = space.newSlot();
    }

    List<Component> users(boolean input) {
        return input ? readers : writers;
    }

    Standing standing(int[] state) {
        return Objects.requireNonNull(content.in(state));
    }
}

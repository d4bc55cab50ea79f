package dev.fourlink.internal.states;

import java.util.Collection;
import java.util.List;

/** What comes of a move. */
public sealed interface Outcome {
    /** A process draws a random number that matters. There is a branch for each number to try. */
    record Draw(List<Outcomes> branches) implements Outcome {}

    /** The slots that change, and their new values. */
    final class Effect implements Outcome {
        final int[] slots;
        final int[] values;
        /** The processes that ran, began or took part. */
        final Component[] movers;
        /** Whether some slot ceases to refer to a target that is not permanent. */
        final boolean drops;
        /** Whether the program ends. */
        final boolean exits;

        Effect(int[] slots, int[] values, Collection<Component> movers, boolean drops, boolean exits) {
            this.slots = slots;
            this.values = values;
            this.movers = movers.toArray(Component[]::new);
            this.drops = drops;
            this.exits = exits;
        }
    }
}

package dev.fourlink.internal.states;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A process, as the search knows it: by an identity that is the same in every run. A PAR that runs again reuses them.
 */
public final class Component {
    /** Its position among the processes. */
    public final int index;

    public final long identity;
    public final String name;
    /** The process whose PAR it is a branch of. */
    public final @Nullable Component parent;

    public final Slot<Offer> local;
    /** While it waits for a PAR: how many branches are still running. */
    public final Slot<String> running;
    /** While it waits for a PAR: the objects that two or more of the branches can reach. */
    public final Slot<String> shared;

    Component(int index, long identity, String name, @Nullable Component parent, StateSpace space) {
        this.index = index;
        this.identity = identity;
        this.name = name;
        this.parent = parent;
        local = space.newSlot();
        running = space.newSlot();
        shared = space.newSlot();
    }

    /** Notes its line in this state, unless that is known. */
    public void noteSource(int[] state, Supplier<String> source) {
        Offer offer = local.in(state);
        if (offer != null && offer.source == null) {
            offer.source = source.get();
        }
    }

    public boolean isWithin(Component ancestor) {
        return this == ancestor || (parent != null && parent.isWithin(ancestor));
    }

    /** Whether the two could run at the same time. */
    public boolean runsBeside(Component other) {
        return !isWithin(other) && !other.isWithin(this);
    }
}

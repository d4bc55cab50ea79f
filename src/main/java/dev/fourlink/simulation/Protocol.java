package dev.fourlink.simulation;

import dev.fourlink.internal.input.Names;

/** How a simulation decides that an arrival is safe to hand to its node. All give the same result. More will be added. */
public enum Protocol {
    /** Fourlink's own choice, which today is {@link #SEQUENTIAL}. */
    AUTO,
    /** One event list. It runs any model. */
    SEQUENTIAL,
    /** Chandy and Misra's process for each station, with Tay and Teo's ending. It runs nodes in a line. */
    TANDEM,
    /** Nevison's single transfer, with count guards on its loops. It runs any model. */
    RESTRUCTURED;

    /** The protocol as {@code --protocol} names it. */
    @Override
    public String toString() {
        return Names.keyword(this);
    }
}

package dev.fourlink.simulation;

import dev.fourlink.internal.input.Names;

/**
 * How a simulation decides that an arrival is safe to hand to its node. All give the same result. More will be added.
 */
public enum Protocol {
    /** Fourlink's own choice, from the model and the machine; {@link Result#reason()} says why. */
    AUTO,
    /** One event list. It runs any model. */
    SEQUENTIAL,
    /** Chandy and Misra's process for each station, with Tay and Teo's ending. It runs nodes in a line. */
    TANDEM,
    /** Nevison's transfers, with guards on their loops. It runs any model. */
    RESTRUCTURED,
    /**
     * Chandy and Misra's null messages, with jobs only counted. It runs single servers with no routes by class, with
     * lookahead on every cycle.
     */
    TEXS,
    /** Chandy and Misra's null messages, carrying jobs. It runs any model with lookahead on every cycle. */
    NULL_MESSAGE,
    /**
     * Kumar and Harous's detection and recovery, with a controller. It runs any model, and its buffers are unbounded.
     */
    RECOVERY,
    /** Jovanovich's deadlock management, with no controller. It runs any model. */
    DMP,
    /**
     * One process for each core or processor, with an event list for its share of the nodes. It runs any model, and
     * suits large ones.
     */
    PARTITIONED;

    /** The protocol as {@code --protocol} names it. */
    @Override
    public String toString() {
        return Names.keyword(this);
    }
}

package dev.fourlink.internal.protocol;

import dev.fourlink.model.NodeSpec;

/**
 * What the simulator's own steps cost on the virtual machine, in nanoseconds, on any chip. Nevison gives no such figures;
 * these are chosen to fit his figure 13, for a T414 that does its floating point in software.
 */
public final class StepCosts {
    /** Drawing a time and keeping the statistics. */
    public static final long SERVICE = 600_000;

    /** Choosing a job's way and passing it on. */
    public static final long ROUTING = 300_000;

    /** Putting an event into an event list and taking it out. */
    public static final long EVENT_LIST = 300_000;

    /** Working out a null message: half a step, as in Kumar and Harous's costs. */
    public static final long NULL = 150_000;

    /** Making a message of a controller's or a manager's. */
    public static final long CONTROL = 30_000;

    private StepCosts() {}

    /** What each job costs at this node. */
    static long at(NodeSpec node) {
        return switch (node.type()) {
            case SERVER, SOURCE, CUSTOM -> SERVICE;
            case FORK, JOIN, TRANSFER, SPLIT, MATCH -> ROUTING;
            case SINK -> 0;
        };
    }
}

package dev.fourlink.internal.access;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** What a run needs of a {@code NodeSpec}. */
public interface NodeSpecView {
    /** Makes its {@code Node} afresh, unless it has {@link #queueRules} to follow, or a {@link #quorum}. */
    Object newNode();

    /** Empty if the node itself is to say. */
    OptionalInt servers();

    /**
     * A denominator that all the node's own times have in common: 1 if it has no times, and
     * {@code TimeDenominators.NONE} if they have none.
     */
    long denominator();

    /** Whether it is a server that cannot tell, as a job arrives, when that job will leave. */
    boolean keepsQueue();

    /** For a server. */
    QueueRules queueRules();

    /** By the class that a job has in the node. */
    Map<String, ClassSwitch> becomes();

    /** The classes that it can give to a job. */
    Set<String> classesGiven();

    /** For a match that goes on after the first so many copies. */
    OptionalInt quorum();

    /** The targets of its routes to the shortest queue. */
    List<String> compared();
}

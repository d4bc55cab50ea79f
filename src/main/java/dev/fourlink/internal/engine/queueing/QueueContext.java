package dev.fourlink.internal.engine.queueing;

import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.List;

/** What a node of this package can do during a call, besides what any node can. */
public interface QueueContext extends Node.Context {
    /**
     * Asks for a call of {@link Node#wake} at this time, which may be now. Unlike {@link #wakeAt}, it does not say that
     * anything is sure to happen then.
     */
    void remind(double time);

    /** The job's service begins now, for the first time. */
    void begin(Job job);

    /**
     * The job, whose service began at this time, leaves now if it can. If it cannot, this returns false, and
     * {@link QueueState#released} is called when it has left.
     */
    boolean offer(Job job, double start);

    /** The job has run out of patience, and ceases to exist. */
    void abandon(Job job);

    /** How much of the time from then until now counts in the statistics. */
    double countedSince(double time);

    /** The job has kept a server busy for this much of the time that counts. */
    void addBusy(Job job, double time);

    /** The job has kept a server blocked for this much of the time that counts. */
    void addBlocked(Job job, double time);

    /** Something is sure to happen here at this time. */
    void expect(double time);

    /** Replaces these copies, which need not be all that were made, by their original. */
    Job reuniteSome(List<Job> copies);
}

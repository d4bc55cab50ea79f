package dev.fourlink.internal.engine.queueing;

import dev.fourlink.model.Job;
import java.util.List;

/** The jobs in a {@link QueueNode}, under one kind of discipline. */
public sealed interface QueueState permits QueueingServer, SharingServer {
    void arrive(Job job, QueueContext context);

    void wake(QueueContext context);

    /** A job for which {@link QueueContext#offer} gave false has left. */
    void released(Job job, QueueContext context);

    /** Whether, while this many of its jobs are blocked, none of the others can ever leave. */
    boolean isHaltedBy(int blockedJobs);

    /** The run has ended, and {@code now()} is its end. Counts the services that are still under way. */
    void close(QueueContext context);

    /** As plain values. */
    List<?> save();
}

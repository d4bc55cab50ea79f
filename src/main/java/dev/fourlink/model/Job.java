package dev.fourlink.model;

import java.util.Optional;

/** What moves from node to node. Immutable, and made only by a {@link Node.Context}; do not implement it. */
public interface Job {
    /** The class of a job that was given none. */
    String DEFAULT_CLASS = "default";

    /** Unique within a run, and the same under every protocol. */
    long id();

    /** What {@code routes} and {@code needs} go by. */
    String jobClass();

    /** When it, or the job that it was split from, entered the system. */
    double born();

    /** What a node has attached to it. */
    Optional<Object> data();

    /** The job that this is a copy of, if a match may yet reunite the copies. */
    Optional<Job> original();

    /** How many copies its original was split into, or 1. */
    int copies();

    /** The same job, in another class. */
    Job withClass(String jobClass);

    /** The same job, carrying this. Nodes run in parallel, so it should be immutable. */
    Job withData(Object data);
}

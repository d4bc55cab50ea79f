package dev.fourlink.simulation;

/** What a transfer of {@link Protocol#RESTRUCTURED} knows of each loop. */
public enum LoopGuard {
    /** How many jobs are due back. */
    COUNT,
    /** That, and the least time of the next return, before which it need not wait. */
    TIME
}

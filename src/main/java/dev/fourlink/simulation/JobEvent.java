package dev.fourlink.simulation;

/**
 * A job's arrival at a node, or its departure.
 *
 * @param time the simulated time
 * @param node the node's name
 * @param kind which of the two it is
 * @param job the job's id, or 0 under {@link Protocol#TEXS} for a job that has passed between nodes
 */
public record JobEvent(double time, String node, Kind kind, long job) {
    /** What happened. */
    public enum Kind {
        ARRIVE,
        DEPART
    }
}

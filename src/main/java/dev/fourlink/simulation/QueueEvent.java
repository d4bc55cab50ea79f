package dev.fourlink.simulation;

/**
 * What happened to a job between its arrival at a node and its departure, or in place of that departure.
 *
 * @param time the simulated time
 * @param node the node's name
 * @param kind what happened
 * @param job as in {@link JobEvent}
 */
public record QueueEvent(double time, String node, Kind kind, long job) {
    /** What happened. */
    public enum Kind {
        /** Its service began, for the first time in this visit. */
        START,
        /** It found no room, or the node discarded it. */
        DROP,
        /** It ran out of patience. */
        ABANDON
    }
}

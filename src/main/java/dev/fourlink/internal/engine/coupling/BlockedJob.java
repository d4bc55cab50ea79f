package dev.fourlink.internal.engine.coupling;

/**
 * A job that cannot leave its node until a limit has room.
 *
 * @param ticket its place among all the jobs that have been blocked in its set of nodes
 */
record BlockedJob(Departure departure, Occupancy from, Limit by, long ticket) {}

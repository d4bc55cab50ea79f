package dev.fourlink.internal.kernel;

import java.util.List;

/** What a process waits for, as the wait-for graph and the schedule explorer need it. */
interface Wait {
    /** A wait that nobody can end. */
    Wait NOTHING = () -> "stop";

    /** The operation's name in a report. */
    String operation();

    /** Where the process waits; any one could release it. Called from other threads, without a lock. */
    default List<Dependency> dependencies() {
        return List.of();
    }

    /** The processes that must all end first. */
    default List<Proc> branches() {
        return List.of();
    }

    /** Under a {@link Scheduler#isManual manual} scheduler, adds the ways in which this wait could end now. */
    default void addMoves(Proc waiter, List<Move> moves) {}

    /** Under a manual scheduler: whether this could really be a wait, which an interrupt ends, if partners are late. */
    default boolean mayBeInterrupted(Proc waiter) {
        return true;
    }
}

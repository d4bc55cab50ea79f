package dev.fourlink.internal.kernel;

import java.util.List;

/** What a process waits for, as the wait-for graph needs it. */
interface Wait {
    /** A wait that nobody can end. */
    Wait NOTHING = () -> "stop";

    /** The operation's name in a report. */
    String operation();

    /** The ends at which the process waits; a partner at any one would do. Called from other threads, without a lock. */
    default List<End> ends() {
        return List.of();
    }

    /** The processes that must all end first. */
    default List<Proc> branches() {
        return List.of();
    }
}

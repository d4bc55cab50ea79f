package dev.fourlink.internal.protocol;

/** The parts of the protocols that can be taken away, to show the deadlock or the wrong result that each prevents. */
public enum Safeguard {
    /** The tandem's ending. */
    PSEUDO_ARRIVAL,
    /** Null messages, but for the one that ends a line. */
    NULLS,
    /** A transfer waits for a loop that has jobs out. */
    COUNT_GUARD,
    /** A poll takes the state at the first marker and the jobs in flight, not the state at the last marker. */
    CONSISTENT_CUT,
    /** A break-lock raises line clocks only to the polled minimum, not to the top of the queue. */
    BOUNDED_BREAK_LOCK,
    /** A probe leaves the watchdog running. */
    LASTING_WATCHDOG
}

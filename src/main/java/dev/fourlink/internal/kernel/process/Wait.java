package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.kernel.ending.StuckProcess;
import java.util.List;

/** What a process waits for, as the wait-for graph and the schedule explorer need it. */
public interface Wait {
    /** A wait that nobody can end. */
    Wait NOTHING = () -> StuckProcess.STOP;

    /** The operation's name in a report. */
    String operation();

    /** Where the process waits; any one could release it. Called from other threads, without a lock. */
    default List<WaitTarget> dependencies() {
        return List.of();
    }

    /** Gives up a read or a write for which a woven process has paused, and throws; unless it has just been served. */
    default void cancel(Proc waiter) {}

    /** Whether the process is parked in advance in this wait, and the caller has {@linkplain Proc#claim claimed} it. */
    default boolean claims(Proc waiter) {
        return false;
    }

    /** What a process throws whose read or write here has met this {@link Refusal}. */
    default RuntimeException refusal(Proc waiter, int refusal) {
        return new IllegalStateException("only a channel refuses a process");
    }

    /** Whether it is a wait at one of JCSP's own channels, where any thread is interrupted in JCSP's way. */
    default boolean followsJcspRules() {
        return false;
    }

    /** The processes that must all end first. */
    default List<Proc> branches() {
        return List.of();
    }

    /** Under an {@link ExploringScheduler}, adds the ways in which this wait could end now. */
    default void addMoves(Proc waiter, List<ScheduleMove> moves) {}

    /** Under a manual scheduler: whether this could really be a wait, which an interrupt ends, if partners are late. */
    default boolean mayBeInterrupted(Proc waiter) {
        return true;
    }
}

package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Cost;
import java.util.concurrent.CompletableFuture;

/**
 * All that differs between a live run and a virtual one: who runs when, what time it is, and what things cost. The
 * defaults are those of a machine on which communication needs no modelling. A parameter named {@code self} is the
 * calling process. Times are nanoseconds from the start of the run.
 */
public interface Scheduler {
    /** A deadline that never comes. */
    long NEVER = Long.MAX_VALUE;

    /** Gives a new process a thread, and makes it ready. */
    void start(Proc process);

    /** Called by the supervisor once the declared processes are started. */
    default void begin() {}

    /** Gives up the processor until {@link #resume}, the deadline or the end of the run. May return early. */
    void suspend(Proc self, long deadline);

    /** Lets a suspended process go on, or keeps one that is about to suspend from staying so. */
    void resume(Proc process);

    long now();

    /** The time as this process's own timer shows it. */
    default long clock(Proc self) {
        return now();
    }

    /** Keeps the processor busy. */
    void work(Proc self, long nanos);

    /** Accounts for work that a live machine does by running the code itself. */
    default void account(Proc self, Activity activity, long nanos) {}

    /** The next message that the process writes is to cross the grid in no time. */
    default void waiveNextMessage(Proc self) {}

    /** Runs up a debt, which is paid at the next {@link #settle} or {@link #suspend}. */
    default void charge(Proc self, Cost cost) {}

    default void charge(Proc self, AltCost cost) {}

    /** Lets others run until the input has come, and returns true; or returns false if the process is simply to block. */
    default boolean suspendForInput(Proc self, CompletableFuture<?> arrival) {
        return false;
    }

    /** Runs up the debt for an input or output that found its partner waiting. */
    default void chargeCopy(Proc self, End end) {}

    /** Ends an operation that did not wait: pays for it, and lets others run if it is their turn. */
    default void settle(Proc self) {}

    /** Returns when all else that is due on the grid at this instant has happened. */
    default void letInstantEnd(Proc self) {}

    /** Notes that the process looked for something and went on without it, as a busy loop does. */
    default void polled(Proc self) {}

    /**
     * Takes charge of a write whose reader is elsewhere. If this returns true, the writer suspends, and the scheduler
     * calls {@link Channel#post} when the message arrives.
     */
    default boolean carry(Proc self, Channel channel) {
        return false;
    }

    /** The writer's message is about to pass to the reader. */
    default void handed(Proc writer, Proc reader, Channel channel) {}

    /** The writer's message is about to go into the channel's buffer. */
    default void stored(Proc writer, Channel channel) {}

    /** The reader has taken a message from the channel's buffer, which may now be empty. */
    default void fetched(Proc reader, Channel channel, boolean empty) {}

    /** Whether the first value in the channel's buffer is still on its way. If so, the scheduler will call {@link Channel#delivered}. */
    default boolean isInFlight(Channel channel) {
        return false;
    }

    /** Makes a suspended process look at its interrupt. */
    default void interrupt(Proc process) {
        resume(process);
    }

    /** Whether the kernel is to decide nothing itself, but to wait while this scheduler chooses among {@link Move}s. Only such a scheduler needs the next six calls. */
    default boolean isManual() {
        return false;
    }

    /** A channel is being made. */
    default void made(Channel channel) {}

    /** The process uses this end, and was not the last to. */
    default void uses(Proc self, End end) {}

    /** A process looks at the channel without committing itself. */
    default void watches(Channel channel) {}

    /** More processes want this barrier than it can take. */
    default void contested(Barrier barrier) {}

    /** The process has learnt this, and may behave differently for it. */
    default void observed(Proc process, long fact) {}

    /** The process has waited until this time. */
    default void skipTo(Proc process, long time) {}

    /** The body has ended, and the process is about to. */
    default void finishing(Proc self) {}

    /** The last call that a process's thread makes. */
    default void finished(Proc self) {}

    /** Whether processes may depend on the wall clock and on threads that the kernel does not run. */
    boolean isLive();

    /** The supervisor's regular look at the run. */
    void patrol();

    /** The run is stopping: gets every process to its next kernel operation. */
    void unwind();

    /** Unwinding has stalled: goes on without whoever holds it up. Returns false if nobody was being held up. */
    default boolean skipStalled() {
        return false;
    }

    /** Ends the scheduler's own threads. */
    void close();
}

package dev.fourlink.internal.kernel.process;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Decides who runs when, and says what time it is. A scheduler that models costs also gives a {@link CostModel}, and
 * one that searches schedules is also an {@link ExploringScheduler}. A parameter named {@code self} is the calling
 * process. Times are nanoseconds from the start of the run.
 */
public interface Scheduler {
    /** A deadline that never comes. */
    long NEVER = Long.MAX_VALUE;

    /** Gives a new process a thread, and makes it ready. */
    void start(Proc process);

    /** Called by the supervisor once the declared processes are started. */
    void begin();

    /** Gives up the processor until {@link #resume}, the deadline or the end of the run. May return early. */
    void suspend(Proc self, long deadline);

    /**
     * Lets others run until the input has come, and returns true; or returns false if the process is simply to block.
     */
    default boolean suspendForInput(Proc self, CompletableFuture<?> arrival) {
        return false;
    }

    /**
     * The first half of {@link #suspend} with no deadline, for a woven process. Returns whether that must now pause.
     */
    default boolean suspendsByPausing(Proc self) {
        return true;
    }

    /** The same for {@link CostModel#settle}. */
    default boolean settlesByPausing(Proc self) {
        return false;
    }

    /** Lets a suspended process go on, or keeps one that is about to suspend from staying so. */
    void resume(Proc process);

    /**
     * Makes ready a process that has been {@linkplain Proc#claim claimed}, by this caller if that is known. Only a live
     * run has such.
     */
    default void giveTurn(Proc process, @Nullable Proc caller) {
        throw new UnsupportedOperationException("no process parks in advance under this scheduler");
    }

    /** Makes a suspended process look at its interrupt. */
    void interrupt(Proc process);

    /** Keeps the processor busy. */
    void work(Proc self, long nanos);

    /** Notes that the process looked for something and went on without it, as a busy loop does. */
    void polled(Proc self);

    /** The body has ended, and the process is about to. */
    void finishing(Proc self);

    /** The last call that a process's thread makes. */
    void finished(Proc self);

    long now();

    /** The time as this process's own timer shows it. */
    long clock(Proc self);

    /** Whether processes may depend on the wall clock and on threads that the kernel does not run. */
    boolean isLive();

    /** What the kernel's operations cost under this scheduler. */
    default CostModel costs() {
        return CostModel.FREE;
    }

    /** The supervisor's regular look at the run. */
    void patrol();

    /** The run is stopping: gets every process to its next kernel operation. */
    void unwind();

    /** Unwinding has stalled: goes on without whoever holds it up. Returns false if nobody was being held up. */
    boolean skipStalled();

    /** Ends the scheduler's own threads. */
    void close();
}

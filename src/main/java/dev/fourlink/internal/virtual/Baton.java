package dev.fourlink.internal.virtual;

import dev.fourlink.internal.live.Cores;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The right to run. Its holder alone touches the virtual machine's state, and passing it publishes that state to the next
 * holder. A process's thread starts when it first gets the baton.
 *
 * <p>Once the run stops, the baton goes to each remaining process in the order they began, so that they unwind one at a
 * time too. That queue is guarded by this object's monitor, as the supervisor may take the baton from a process that
 * never gives it up.
 */
final class Baton {
    /** Every process that has not ended. */
    private final SequencedSet<ProcessTask> unfinished = new LinkedHashSet<>();

    private final SequencedSet<ProcessTask> toUnwind = new LinkedHashSet<>();
    private boolean unwinding;
    private Cores cores = Cores.SHARED;
    private volatile @Nullable ProcessTask holder;

    /** Counts the times that a process was let go on. Others read it only to notice a stall. */
    private long turns;

    void open() {
        cores = Cores.open(1);
    }

    Cores cores() {
        return cores;
    }

    @Nullable
    ProcessTask holder() {
        return holder;
    }

    long turns() {
        return turns;
    }

    synchronized void enrol(ProcessTask task) {
        unfinished.add(task);
        if (unwinding) {
            toUnwind.add(task);
        }
    }

    synchronized void resign(ProcessTask task) {
        unfinished.remove(task);
        toUnwind.remove(task);
    }

    /** Gives a process that waits while unwinding, for its branches, another turn. */
    synchronized void unwindAgain(ProcessTask task) {
        toUnwind.add(task);
        if (unwinding && holder == null) {
            passToUnwind(null);
        }
    }

    void pass(ProcessTask next) {
        turns++;
        if (holder == next) {
            return;
        }
        Thread thread = next.process.thread();
        boolean fresh = thread == null;
        if (thread == null) {
            thread = next.process.newThread(cores.anywhere());
        }
        holder = next;
        if (fresh) {
            thread.start();
        } else {
            LockSupport.unpark(thread);
        }
    }

    /** Passes to the next process to unwind, if {@code from} is the holder. Returns whether there was one. */
    synchronized boolean passToUnwind(@Nullable ProcessTask from) {
        if (!unwinding) {
            unwinding = true;
            toUnwind.addAll(unfinished);
        }
        if (holder != from) {
            return false;
        }
        if (toUnwind.isEmpty()) {
            holder = null;
            return false;
        }
        pass(toUnwind.removeFirst());
        return true;
    }

    /** Takes the baton from a holder that will not give it up. Returns whether another process was waiting for it. */
    synchronized boolean seize() {
        ProcessTask stalled = holder;
        if (stalled != null) {
            resign(stalled);
        }
        return passToUnwind(stalled);
    }

    void await(ProcessTask self) {
        boolean interrupted = false;
        while (holder != self) {
            LockSupport.park();
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

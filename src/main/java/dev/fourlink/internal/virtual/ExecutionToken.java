package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.live.ThreadCarriers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The right to run, under a scheduler that runs one process at a time. Its holder alone touches that scheduler's state,
 * and passing it publishes that state to the next holder. A process's thread starts when it first gets the execution
 * token.
 *
 * <p>Once the run stops, the execution token goes to each remaining process in the order they began, so that they
 * unwind one at a time too. That queue is guarded by this object's monitor, as the supervisor may take the execution
 * token from a process that never gives it up.
 */
public final class ExecutionToken {
    /** Every process that has not ended. */
    private final SequencedSet<Proc> unfinished = new LinkedHashSet<>();

    private final SequencedSet<Proc> toUnwind = new LinkedHashSet<>();
    private boolean unwinding;
    private ThreadCarriers cores = ThreadCarriers.SHARED;
    private volatile @Nullable Proc holder;

    /** Counts the times that a process was let go on. Others read it only to notice a stall. */
    private long turns;

    /** Call before the first pass. */
    public void runOn(ThreadCarriers cores) {
        this.cores = cores;
    }

    public ThreadCarriers cores() {
        return cores;
    }

    public @Nullable Proc holder() {
        return holder;
    }

    /** For the holder: every process that has not ended, in the order they began. */
    public SequencedSet<Proc> unfinished() {
        return unfinished;
    }

    /** For anyone: the same, as it stands. */
    synchronized List<Proc> copyOfUnfinished() {
        return List.copyOf(unfinished);
    }

    /** Whether any process or branch but the holder has yet to end. */
    synchronized boolean hasRivals() {
        return unfinished.size() > 1;
    }

    long turns() {
        return turns;
    }

    public synchronized void enrol(Proc process) {
        unfinished.add(process);
        if (unwinding) {
            toUnwind.add(process);
        }
    }

    public synchronized void resign(Proc process) {
        unfinished.remove(process);
        toUnwind.remove(process);
    }

    /** Gives a process that waits while unwinding, for its branches, another turn. */
    public synchronized void unwindAgain(Proc process) {
        if (unfinished.contains(process)) {
            toUnwind.add(process);
        }
        if (unwinding && holder == null) {
            passToUnwind(null);
        }
    }

    /** Passes from the holder to {@code next}; or, if that is null as the run has stopped, to the next to unwind. */
    public void pass(@Nullable Proc from, @Nullable Proc next) {
        if (next == null) {
            passToUnwind(from);
        } else {
            pass(next);
        }
    }

    /**
     * Takes the execution token from a holder that will not give it up. Returns whether another process was waiting for
     * it.
     */
    public synchronized boolean seize() {
        Proc stalled = holder;
        if (stalled != null) {
            resign(stalled);
        }
        return passToUnwind(stalled);
    }

    public void await(Proc self) {
        while (holder != self) {
            self.setInterruptAside();
            LockSupport.park();
        }
        self.restoreInterrupt();
    }

    private void pass(Proc next) {
        turns++;
        if (holder == next) {
            return;
        }
        Thread thread = next.thread();
        boolean fresh = thread == null;
        if (thread == null) {
            thread = next.newThread(cores.anywhere());
        }
        holder = next;
        if (fresh) {
            thread.start();
        } else {
            LockSupport.unpark(thread);
        }
    }

    private synchronized boolean passToUnwind(@Nullable Proc from) {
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
}

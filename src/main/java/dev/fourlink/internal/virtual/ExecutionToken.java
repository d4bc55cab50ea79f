package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.live.ThreadCarriers;
import dev.fourlink.internal.resume.Workspace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The right to run, under a scheduler that runs one process at a time. Its holder alone touches that scheduler's state,
 * and passing it publishes that state to the next holder. A process's thread starts when it first gets the token. Woven
 * processes share one {@link TokenRunner}, so the token passes among them with no switch of threads.
 *
 * <p>Once the run stops, the execution token goes to each remaining process in the order they began, so that they
 * unwind one at a time too. That queue is guarded by this object's monitor, as the supervisor may take the execution
 * token from a process that never gives it up.
 */
public final class ExecutionToken {
    /** Every process that has not ended. */
    private final SequencedSet<Proc> unfinished = new LinkedHashSet<>();

    private final SequencedSet<Proc> toUnwind = new LinkedHashSet<>();
    private @Nullable Runnable afterPause;
    private boolean unwinding;
    private ThreadCarriers cores = ThreadCarriers.SHARED;
    private volatile @Nullable Proc holder;
    private volatile @Nullable TokenRunner runner;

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
        process.startWoven();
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
            close();
        }
        return passToUnwind(stalled);
    }

    /** As {@link #pass(Proc, Proc)}, and returns when the caller has the token again. */
    public void passAndAwait(Proc self, @Nullable Proc next) {
        if (next == self && (afterPause == null || !self.isWoven() || Workspace.own() == null)) {
            turns++;
        } else if (!self.mayPause(Workspace.own())) {
            pass(self, next);
            await(self);
        } else if (passesByPausing(self, next)) {
            Workspace.pause();
        }
    }

    /** For a woven process. Returns whether it must now pause, after which its runner passes the token. */
    public boolean passesByPausing(Proc self, @Nullable Proc next) {
        if (next == self && afterPause == null) {
            turns++;
            return false;
        }
        ((TokenRunner) self.runner()).successor = next;
        return true;
    }

    /**
     * As {@link #passAndAwait}, but a woven caller saves its frames before the next process is chosen, so that the
     * chooser can read them.
     */
    public void pauseAndThenPass(Proc self, Supplier<@Nullable Proc> next) {
        if (self.mayPause(Workspace.own())) {
            chooseAfterPause(self, next);
            Workspace.pause();
        } else {
            passAndAwait(self, next.get());
        }
    }

    /** For a woven process, which must now pause. */
    public void chooseAfterPause(Proc self, Supplier<@Nullable Proc> next) {
        ((TokenRunner) self.runner()).chooser = next;
    }

    /** Has this done when a woven holder next pauses, and so no process is running. The holder then pauses soon. */
    void afterNextPause(Runnable action) {
        afterPause = action;
    }

    void passAfterPause(Proc paused, TokenRunner on) {
        Supplier<@Nullable Proc> chooser = on.chooser;
        on.chooser = null;
        Runnable due = afterPause;
        if (due != null) {
            afterPause = null;
            due.run();
        }
        pass(paused, chooser == null ? on.successor : chooser.get());
    }

    /** Lets the runner end, if there is one. Another is made if it is needed. */
    public void close() {
        TokenRunner last = runner;
        runner = null;
        if (last != null) {
            last.retire();
        }
    }

    /** A process has taken this runner's thread. */
    void lose(TokenRunner taken) {
        if (runner == taken) {
            runner = null;
        }
    }

    private void await(Proc self) {
        while (holder != self) {
            self.setInterruptAside();
            LockSupport.park();
        }
        self.restoreInterrupt();
    }

    private void pass(Proc next) {
        turns++;
        if (next.isWoven()) {
            holder = next;
            TokenRunner present = runner;
            if (present == null) {
                present = new TokenRunner(this, cores.anywhere());
                runner = present;
            }
            present.give(next);
            return;
        }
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

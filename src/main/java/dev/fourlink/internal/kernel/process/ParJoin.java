package dev.fourlink.internal.kernel.process;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One PAR: a parent that waits for all its branches, even while unwinding, so that inner handlers run first. */
public final class ParJoin implements Wait {
    private final Proc parent;
    private final ParBranches plan;
    private final List<Proc> branches;
    private final AtomicInteger running;

    /** Guarded by this object's monitor, and kept only if the last branch stands for the parent. */
    private boolean lastHasEnded;

    /** Whether the parent has interrupted all the branches, and is to throw when they have ended. */
    private volatile boolean cancelled;

    private volatile boolean passingOn;

    /**
     * What a closed channel threw at a branch. The parent throws it too, or a PAR in a loop would go round for ever.
     */
    private volatile @Nullable RuntimeException closure;

    ParJoin(Proc parent, ParBranches plan) {
        this.parent = parent;
        this.plan = plan;
        DynamicPlacer placer = parent.run().placer();
        var made = new Proc[plan.bodies().size()];
        for (int i = 0; i < made.length; i++) {
            Proc.Attributes seat = plan.attributes(parent, i);
            if (placer.namesStartedProcesses()) {
                seat = seat.on(placer.placeStarted(parent.placementName() + "/" + i));
            }
            made[i] = new Proc(this, i, seat, plan.body(i));
        }
        branches = List.of(made);
        running = new AtomicInteger(made.length);
    }

    /** Returns false if it was cancelled. */
    boolean run() {
        parent.enter(AtomicWaitStatus.BLOCKED, this);
        RunListener listener = parent.run().listener();
        if (listener != null) {
            parent.tellOfWait(listener, Scheduler.NEVER);
        }
        for (Proc branch : branches) {
            parent.scheduler().start(branch);
        }
        boolean interrupted = false;
        do {
            if (parent.isInterrupted()) {
                passingOn = true;
                parent.takeInterrupt();
                interrupted |= !passOnInterrupt();
                passingOn = false;
            }
            parent.scheduler().suspend(parent, Scheduler.NEVER);
        } while (parent.isWaiting());
        if (listener != null) {
            listener.wakes(parent, false);
        }
        if (interrupted) {
            parent.markInterrupted();
        }
        for (int i = 0; i < branches.size(); i++) {
            Holdings left = branches.get(i).holdingsIfAny();
            if (left != null) {
                left.leaveTo(parent);
            }
        }
        RuntimeException closed = closure;
        if (closed != null) {
            throw closed;
        }
        return !cancelled && (plan.lastStandsForParent() || !parent.interruptedByKernel || !parent.isInterrupted());
    }

    /** Returns false if the interrupt is none of the branches' business, and the parent is to keep it. */
    private boolean passOnInterrupt() {
        if (parent.run().isStopping() || !(plan.lastStandsForParent() || parent.interruptedByKernel)) {
            return false;
        }
        synchronized (this) {
            if (plan.lastStandsForParent() && !lastHasEnded) {
                branches.getLast().interruptNow();
                return true;
            }
        }
        cancelled = true;
        branches.forEach(Proc::interruptNow);
        return true;
    }

    private boolean standsForParent(Proc branch) {
        return plan.lastStandsForParent() && branch == branches.getLast();
    }

    /** Takes a branch's uncaught interrupt, and returns whether that is no failure. */
    boolean absorbsInterruptOf(Proc branch) {
        if (standsForParent(branch)) {
            branches.subList(0, branches.size() - 1).forEach(Proc::interruptNow);
        }
        return cancelled || plan.lastStandsForParent();
    }

    /** Whether an interrupt of the parent has yet to reach the branches. Ask before looking at them. */
    public boolean isPassingOnInterrupt() {
        return parent.isInterrupted() || passingOn;
    }

    void passOn(RuntimeException closed) {
        closure = closed;
    }

    boolean isOver() {
        return running.get() == 0;
    }

    void branchEnded(Proc branch) {
        if (standsForParent(branch)) {
            synchronized (this) {
                lastHasEnded = true;
            }
            if (branch.takeInterrupt() && !parent.run().isStopping()) {
                parent.interruptNow();
            }
        }
        if (running.decrementAndGet() == 0) {
            parent.wake();
        }
    }

    String nameOf(int branch) {
        return plan.name(parent, branch);
    }

    Proc parent() {
        return parent;
    }

    @Override
    public String operation() {
        return "par";
    }

    @Override
    public List<Proc> branches() {
        return branches;
    }

    /** The parent passes an interrupt on, and goes on waiting. */
    @Override
    public boolean mayBeInterrupted(Proc waiter) {
        return false;
    }
}

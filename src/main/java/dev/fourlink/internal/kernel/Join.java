package dev.fourlink.internal.kernel;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jcsp.lang.CSProcess;

/** One PAR: a parent that waits for all its branches, even while unwinding, so that inner handlers run first. */
final class Join implements Wait {
    private final Proc parent;
    private final List<Proc> branches;
    private final AtomicInteger running;

    Join(Proc parent, List<? extends CSProcess> bodies) {
        this.parent = parent;
        var made = new Proc[bodies.size()];
        for (int i = 0; i < made.length; i++) {
            made[i] = new Proc(parent, this, i, bodies.get(i));
        }
        branches = List.of(made);
        running = new AtomicInteger(made.length);
    }

    void run() {
        parent.enter(WaitState.BLOCKED, this);
        for (Proc branch : branches) {
            parent.scheduler().start(branch);
        }
        boolean interrupted = false;
        do {
            parent.scheduler().suspend(parent, Scheduler.NEVER);
            interrupted |= Thread.interrupted();
        } while (parent.isWaiting());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    void branchEnded() {
        if (running.decrementAndGet() == 0) {
            parent.release();
            parent.scheduler().resume(parent);
        }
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
}

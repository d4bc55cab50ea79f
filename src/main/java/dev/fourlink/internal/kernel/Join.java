package dev.fourlink.internal.kernel;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One PAR: a parent that waits for all its branches, even while unwinding, so that inner handlers run first. */
final class Join implements Wait {
    private final Proc parent;
    private final Branches plan;
    private final List<Proc> branches;
    private final AtomicInteger running;

    Join(Proc parent, Branches plan) {
        this.parent = parent;
        this.plan = plan;
        var made = new Proc[plan.bodies().size()];
        for (int i = 0; i < made.length; i++) {
            made[i] = new Proc(this, i, plan.seat(parent, i), plan.body(i));
        }
        branches = List.of(made);
        running = new AtomicInteger(made.length);
    }

    void run() {
        parent.enter(WaitState.BLOCKED, this);
        Witness witness = parent.run().witness();
        if (witness != null) {
            parent.tellOfWait(witness, Scheduler.NEVER);
        }
        for (Proc branch : branches) {
            parent.scheduler().start(branch);
        }
        if (parent.interrupted) {
            branches.forEach(Proc::interruptNow);
        }
        boolean interrupted = false;
        do {
            parent.scheduler().suspend(parent, Scheduler.NEVER);
            interrupted |= Thread.interrupted();
        } while (parent.isWaiting());
        if (witness != null) {
            witness.wakes(parent, false);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    void branchEnded() {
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
}

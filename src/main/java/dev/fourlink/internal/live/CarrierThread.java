package dev.fourlink.internal.live;

import dev.fourlink.internal.kernel.process.Proc;
import org.jspecify.annotations.Nullable;

/** One core's thread. It carries virtual threads, one of which is the {@link CarriedRunner} of its woven processes. */
final class CarrierThread extends Thread {
    final Worker worker;

    /** Null while it has none that is at rest. */
    private @Nullable CarriedRunner runner;

    CarrierThread(Worker worker, String name) {
        super(null, null, name, 0, false);
        this.worker = worker;
        setDaemon(true);
    }

    @Override
    public void run() {
        RunQueues pool = worker.pool;
        Object task = null;
        while (!pool.isClosed()) {
            pool.betweenTasks();
            if (task == null) {
                task = worker.take();
            }
            if (task instanceof Proc woven) {
                task = runWoven(woven);
            } else if (task instanceof Runnable continuation) {
                continuation.run();
                task = null;
            }
        }
        if (runner != null) {
            var _ = runner.serve(null);
        }
        pool.handOver(task);
        pool.retire(worker);
    }

    /** Returns the task at which the runner stopped, if it took one that it could not run. */
    private @Nullable Object runWoven(Proc first) {
        CarriedRunner present = runner == null ? new CarriedRunner(worker, first) : runner;
        Object next = present.serve(first);
        runner = present.isAtRest() ? present : null;
        return next;
    }
}

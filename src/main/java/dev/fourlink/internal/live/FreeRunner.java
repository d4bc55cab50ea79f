package dev.fourlink.internal.live;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.StarvationFreeYield;
import dev.fourlink.internal.resume.Runner;
import java.time.Duration;

/**
 * Serves a {@link Worker} from a virtual thread of the JDK's scheduler. Nothing tells us when such a thread blocks, so
 * a process takes a thread before it enters a monitor. If one blocks all the same, another worker takes from this one's
 * queue.
 */
final class FreeRunner extends Runner {
    private static final int TURNS_BETWEEN_LOOKS_AT_THE_CLOCK = 128;

    /** How long it keeps its carrier from the application's other virtual threads. */
    private static final long SLICE = Duration.ofMillis(1).toNanos();

    final Worker worker;
    private boolean replaced;

    private FreeRunner(Worker worker) {
        this.worker = worker;
    }

    static void start(Worker worker) {
        Thread thread = ThreadCarriers.SHARED.anywhere().newThread(new FreeRunner(worker)::serve);
        worker.thread = thread;
        thread.start();
    }

    @Override
    public boolean holdsUpOthersIfBlocked() {
        return true;
    }

    @Override
    protected void replace() {
        replaced = true;
        start(worker);
    }

    private void serve() {
        long sliceBegan = System.nanoTime();
        for (int turn = 1; !replaced && worker.take() instanceof Proc process; turn++) {
            if (process.takeTurn(this)) {
                ((LiveScheduler) process.scheduler()).paused(process);
            }
            if (turn % TURNS_BETWEEN_LOOKS_AT_THE_CLOCK == 0 && System.nanoTime() - sliceBegan > SLICE) {
                StarvationFreeYield.now();
                sliceBegan = System.nanoTime();
            }
        }
    }
}

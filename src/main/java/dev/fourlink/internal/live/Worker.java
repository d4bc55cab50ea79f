package dev.fourlink.internal.live;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One core's thread. It runs what its own processes have made ready, in order, and looks elsewhere now and then. */
final class Worker extends Thread {
    /** A prime, so that no ring of processes keeps step with it. */
    private static final int TURNS_BETWEEN_OUTSIDE_LOOKS = 61;

    final RunQueues pool;
    final LocalRunQueue local = new LocalRunQueue();

    /** Tasks that may run on this core only. */
    final Queue<Runnable> pinned = new ConcurrentLinkedQueue<>();

    /** Counts the tasks begun, so that others can tell when one is taking long. Only this worker writes it. */
    final AtomicLong turns = new AtomicLong();

    volatile boolean idle;

    private int untilOutsideLook;

    /** The supervisor's notes: the count of turns that it last saw, and since when. */
    private long turnsSeen = -1;

    private long seenSince;

    Worker(RunQueues pool, String name) {
        super(null, null, name, 0, false);
        this.pool = pool;
        setDaemon(true);
    }

    @Override
    public void run() {
        while (!pool.isClosed()) {
            pool.betweenTasks();
            Runnable task = next();
            if (task == null) {
                task = pool.awaitWork(this);
            }
            if (task != null) {
                turns.setOpaque(turns.getPlain() + 1);
                task.run();
            }
        }
        pool.retire(this);
    }

    /** A task that did not come from this worker's own processes. */
    @Nullable
    Runnable fromOutside() {
        boolean pinnedFirst = (turns.getPlain() & 1) == 0;
        Runnable task = pinnedFirst ? pinned.poll() : pool.takeShared();
        return task != null ? task : pinnedFirst ? pool.takeShared() : pinned.poll();
    }

    /** Whether it has been in one task for this long, as far as calls of this method have seen. */
    boolean stalled(long now, long nanos) {
        long count = turns.getOpaque();
        if (idle || count != turnsSeen) {
            turnsSeen = count;
            seenSince = now;
        }
        return now - seenSince >= nanos;
    }

    private @Nullable Runnable next() {
        Runnable task = null;
        if (--untilOutsideLook < 0) {
            untilOutsideLook = TURNS_BETWEEN_OUTSIDE_LOOKS;
            task = fromOutside();
        }
        if (task == null) {
            task = local.take();
        }
        return task != null ? task : fromOutside();
    }
}

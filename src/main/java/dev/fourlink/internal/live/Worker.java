package dev.fourlink.internal.live;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One core's queues. It takes what its own processes have made ready, in order, and looks elsewhere now and then. A
 * task is a woven {@code Proc}, or a {@code Runnable} that continues a virtual thread.
 */
final class Worker {
    /** A prime, so that no ring of processes keeps step with it. */
    private static final int TURNS_BETWEEN_OUTSIDE_LOOKS = 61;

    final RunQueues pool;
    final LocalRunQueue local = new LocalRunQueue();

    /** Tasks that may run on this core only. */
    final Queue<Object> pinned = new ConcurrentLinkedQueue<>();

    /** Counts the tasks begun, so that others can tell when one is taking long. Only this worker writes it. */
    final AtomicLong turns = new AtomicLong();

    /** The thread that serves the queues: a {@link CarrierThread}, or that of the latest {@link FreeRunner}. */
    volatile @Nullable Thread thread;

    volatile boolean idle;
    private int untilOutsideLook;

    /** The supervisor's notes: the count of turns that it last saw, and since when. */
    private long turnsSeen = -1;

    private long seenSince;

    Worker(RunQueues pool) {
        this.pool = pool;
    }

    /** The next task, or null if there is none at hand. */
    @Nullable
    Object poll() {
        Object task = null;
        if (--untilOutsideLook < 0) {
            untilOutsideLook = TURNS_BETWEEN_OUTSIDE_LOOKS;
            task = fromOutside();
        }
        if (task == null) {
            task = local.take();
        }
        return counted(task != null ? task : fromOutside());
    }

    /** The next task, or null if the queues are closing. */
    @Nullable
    Object take() {
        Object task = poll();
        return task != null ? task : counted(pool.awaitWork(this));
    }

    /** A task that did not come from this worker's own processes. */
    @Nullable
    Object fromOutside() {
        boolean pinnedFirst = (turns.getPlain() & 1) == 0;
        Object task = pinnedFirst ? pinned.poll() : pool.takeShared();
        return task != null ? task : pinnedFirst ? pool.takeShared() : pinned.poll();
    }

    void wake() {
        LockSupport.unpark(thread);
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

    /** Whether it is a runner that has blocked in the middle of a process's turn. */
    boolean isBlocked() {
        Thread serving = thread;
        return !idle && serving != null && serving.isVirtual() && serving.getState() != Thread.State.RUNNABLE;
    }

    private @Nullable Object counted(@Nullable Object task) {
        if (task != null) {
            turns.setOpaque(turns.getPlain() + 1);
        }
        return task;
    }
}

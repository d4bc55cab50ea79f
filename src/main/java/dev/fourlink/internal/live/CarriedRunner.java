package dev.fourlink.internal.live;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.resume.Runner;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs woven processes on a {@link CarrierThread}, for as long as they are at the head of its queue. It then rests by
 * yielding, and the carrier keeps it for next time. If it leaves the carrier in any other way, a process has blocked:
 * the carrier goes on at once with a new runner, and this one is scheduled as any thread is until that process's turn
 * ends.
 *
 * <p>While the JDK takes the stack trace of a resting thread, that cannot be mounted; and afterwards the JDK schedules
 * it again, perhaps late. So the carrier tries until the runner has its task, and a runner that is mounted unasked
 * ends.
 */
final class CarriedRunner extends Runner {
    private final Worker worker;
    private final boolean placed;
    private @Nullable Runnable continuation;

    /** Only the carrier's own thread touches these, as itself or as this runner. */
    private boolean asked;

    private @Nullable Object task;

    private volatile boolean resting = true;
    private volatile boolean detached;

    CarriedRunner(Worker worker, Proc first) {
        this.worker = worker;
        placed = ((LiveScheduler) first.scheduler()).isPlaced();
        VirtualThreadInternals.virtualThreadsOn(this::schedule)
                .newThread(this::run)
                .start();
    }

    /** For the carrier. Returns a task that the runner did not run, or null. With no process to run, it ends. */
    @Nullable
    Object serve(@Nullable Proc first) {
        task = first;
        asked = true;
        while (asked && !detached) {
            Objects.requireNonNull(continuation).run();
        }
        asked = false;
        return task;
    }

    boolean isAtRest() {
        return resting && !detached;
    }

    @Override
    protected void replace() {
        detached = true;
    }

    private void schedule(Runnable next) {
        if (resting) {
            continuation = next; // it is the same every time
            return;
        }
        if (!detached) {
            detached = true;
        }
        if (placed) {
            worker.pool.submitTo(worker, next);
        } else {
            worker.pool.submit(next);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // a virtual thread's yield gives its continuation to its scheduler
    private void run() {
        while (VirtualThreadInternals.current() == worker.thread && asked) {
            asked = false;
            resting = false;
            if (!(task instanceof Proc first)) {
                return;
            }
            task = null;
            if (!runFrom(first)) {
                return;
            }
            resting = true;
            Thread.yield();
        }
    }

    /** Returns false if the runner has been detached. A host's carrier has links to serve between turns. */
    private boolean runFrom(Proc first) {
        boolean oneAtATime = worker.pool.hasPoller();
        LiveScheduler scheduler = (LiveScheduler) first.scheduler();
        Object next = first;
        while (next instanceof Proc process) {
            if (process.takeTurn(this)) {
                scheduler.paused(process);
            }
            if (detached) {
                return false;
            }
            next = oneAtATime ? null : worker.poll();
        }
        task = next;
        return true;
    }
}

package dev.fourlink.internal.kernel.launch;

import dev.fourlink.internal.kernel.deadlock.DeadlockDetector;
import dev.fourlink.internal.kernel.deadlock.WaitSnapshot;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.OutsideActivity;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What the calling thread does for a run: starts it, watches over it, and sees every process out. */
public final class RunSupervisor {
    private static final long FIRST_PATROL = Duration.ofMillis(2).toNanos();
    private static final long LONGEST_REST = Duration.ofMillis(100).toNanos();

    /** Patrols take at most one part in this many of a core, however large the network. */
    private static final long REST_FOR_EACH_NANO_WORKED = 50;

    /** How long unwinding may stall before those left are interrupted, and again before they are abandoned. */
    private static final long PATIENCE = Duration.ofSeconds(1).toNanos();

    private final Run run;
    private final Scheduler scheduler;

    /** The process of another run that asked for this one. */
    private final @Nullable Proc caller = Proc.currentOrNull();

    private boolean interrupted;

    /** For the thread that has built the run. */
    public RunSupervisor(Run run) {
        this.run = run;
        this.scheduler = run.scheduler();
        OutsideActivity around = OutsideActivity.ofCaller();
        if (around != null) {
            around.note("runs a network on a machine of its own");
        }
        if (caller != null) {
            caller.run().innerRuns.add(run);
        }
    }

    /**
     * Returns when the run has stopped and been unwound. If the caller was interrupted, it still is.
     *
     * @return the names of the processes that had to be abandoned
     */
    public static List<String> supervise(Run run) {
        return new RunSupervisor(run).supervise();
    }

    /** The same, on whichever thread is the run's supervisor. */
    public List<String> supervise() {
        try {
            run.start();
            watch();
            return unwind();
        } finally {
            if (caller != null) {
                caller.run().innerRuns.remove(run);
            }
            run.scheduler().close();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void watch() {
        long rest = FIRST_PATROL;
        long worked = 0;
        long tookBefore = 0;
        while (!run.isStopping()) {
            park(Math.min(Math.max(rest, worked * REST_FOR_EACH_NANO_WORKED), realTimeLeft()));
            if (interrupted) {
                WaitSnapshot.cutShort(run, new RunEnding.Interrupted());
            } else if (realTimeLeft() <= 0) {
                new DeadlockDetector(run).lookAtRest();
                WaitSnapshot.cutShort(run, new RunEnding.TimeUp());
            } else if (!run.isStopping()) {
                long before = System.nanoTime();
                scheduler.patrol();
                // A small network's patrol is slow only while its code is loaded, which must not delay the next.
                // Nor must the time that it takes to describe a large deadlock.
                long took = run.declared().size() < 1000 || run.deadlockSighted ? 0 : System.nanoTime() - before;
                worked = Math.min(took, tookBefore); // one slow patrol may only have met a collection
                tookBefore = took;
                rest = Math.min(2 * rest, LONGEST_REST);
            }
        }
    }

    /** A scheduler whose time is not real keeps to the limit itself. */
    private long realTimeLeft() {
        return scheduler.isLive() ? run.timeLimit() - scheduler.now() : Scheduler.NEVER;
    }

    private List<String> unwind() {
        if (run.application() != null && scheduler.isLive()) {
            run.interruptRemaining(process -> !process.isWaiting()); // it may be blocked outside the kernel
        }
        scheduler.unwind();
        if (!allEnd()) {
            run.interruptRemaining(_ -> true);
            while (!allEnd() && scheduler.skipStalled()) {
                run.interruptRemaining(_ -> true);
            }
        }
        var abandoned = new ArrayList<String>();
        run.forEachProcess(process -> {
            if (!process.isOutsider()) {
                abandoned.add(process.name());
            }
        });
        for (Proc process : run.declared()) {
            Thread thread = process.thread();
            while (thread != null && process.hasEnded() && thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        return abandoned;
    }

    /** Waits for as long as processes keep ending, and says whether all did. */
    private boolean allEnd() {
        long lastProgress = System.nanoTime();
        for (int left = run.remaining(); left > 0; ) {
            park(LONGEST_REST);
            scheduler.patrol();
            if (run.remaining() < left) {
                left = run.remaining();
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > PATIENCE) {
                return false;
            }
        }
        return true;
    }

    private void park(long nanos) {
        if (run.isExplored()) {
            LockSupport.park(this); // a timer for each of many short runs is costly, so the search nudges us instead
        } else {
            LockSupport.parkNanos(this, nanos);
        }
        interrupted |= Thread.interrupted();
    }
}

package dev.fourlink.internal.live;

import dev.fourlink.internal.kernel.deadlock.DeadlockDetector;
import dev.fourlink.internal.kernel.deadlock.PartialDeadlockDetector;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.kernel.process.StarvationFreeYield;
import dev.fourlink.internal.resume.Workspace;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs processes, woven or as virtual threads, on real cores, in real time. */
public final class LiveScheduler implements Scheduler {
    /** How long work is burned before others on the core get a turn: about a transputer's timeslice. */
    private static final long SLICE = Duration.ofMillis(2).toNanos();

    /** The JDK's timer takes longer than this to wake anyone, so a shorter wait only goes round the run queue. */
    private static final long SHORTEST_TIMED_PARK = Duration.ofNanos(10_000).toNanos();

    private static final int POLLS_A_SLICE = 64;

    /**
     * The search needs two looks to be sure of a stuck set, and one more may have begun before the last process's wait
     * could be seen.
     */
    private static final int LOOKS_AFTER_A_MOVE = 3;

    /**
     * A waiting process keeps its stack, which is three times as large if the JIT has not yet compiled its code. So the
     * start of a huge network pauses a few times early on, to let the JIT catch up.
     */
    private static final int HUGE = 250_000;

    private static final int STARTS_BETWEEN_PAUSES = 8000;
    private static final int LAST_PAUSE = 6 * STARTS_BETWEEN_PAUSES;
    private static final long PAUSE = Duration.ofMillis(200).toNanos();

    private static final long BETWEEN_PARTIAL_LOOKS = Duration.ofMillis(200).toNanos();
    private static final long REST_FOR_EACH_NANO_HELD = 30;

    private final Run run;
    private final PartialDeadlockDetector partialWatch;
    private final DeadlockDetector watch;
    private final int threads;
    private final boolean placed;
    private final ThreadCarriers.@Nullable Poller poller;
    private volatile long origin = System.nanoTime();
    /**
     * Whether a process has begun to wait, or has ended, since the last patrol. Only that can make a deadlock, so an
     * idle network is not searched.
     */
    private volatile boolean moved = true;

    private long nextPartialLook = BETWEEN_PARTIAL_LOOKS;
    private int looksOwed;
    private int partialLooksOwed;
    private int started;
    private ThreadCarriers cores = ThreadCarriers.SHARED;
    private @Nullable ThreadFactory anywhere;

    /** Where woven processes queue. It is made for the first, unless it carries the threads too. */
    private volatile @Nullable RunQueues queues;

    private volatile @Nullable ScheduledExecutorService alarms;

    /** If {@code placed}, the processes of one processor share one core. */
    public LiveScheduler(Run run, int threads, boolean placed) {
        this(run, threads, placed, null);
    }

    public LiveScheduler(Run run, int threads, boolean placed, ThreadCarriers.@Nullable Poller poller) {
        this.poller = poller;
        this.run = run;
        this.threads = threads;
        this.placed = placed;
        watch = new DeadlockDetector(run);
        partialWatch = new PartialDeadlockDetector(run);
    }

    @Override
    public void start(Proc process) {
        ThreadFactory free = anywhere;
        if (free == null) { // the first process, which the supervisor starts
            cores = ThreadCarriers.open(threads, poller);
            if (run.application() != null && cores instanceof RunQueues own) {
                own.shareCoresWithApplication();
            }
            free = cores.anywhere();
            anywhere = free;
            origin = System.nanoTime();
        }
        if (process.startWoven()) {
            giveTurn(process, null);
            return;
        }
        process.newThread(placed ? cores.on(process.processor()) : free).start();
        if (process.isDeclared()
                && run.declared().size() >= HUGE
                && ++started <= LAST_PAUSE
                && started % STARTS_BETWEEN_PAUSES == 0) {
            LockSupport.parkNanos(PAUSE);
        }
    }

    /** Each process has been running since it was started. */
    @Override
    public void begin() {}

    @Override
    public void suspend(Proc self, long deadline) {
        noteMove();
        if (!self.isWaiting()) {
            return;
        }
        self.sliceUsed = 0;
        if (self.isOutsider() && Spinning.endsWaitOf(self, deadline == NEVER ? NEVER : deadline - now())) {
            return;
        }
        if (deadline != NEVER && deadline - now() <= SHORTEST_TIMED_PARK) {
            use(self, SLICE);
        } else if (self.mayPause(Workspace.own())) {
            if (deadline == NEVER) {
                Workspace.pause();
                return;
            }
            Future<?> alarm = alarms().schedule(() -> resume(self), deadline - now(), TimeUnit.NANOSECONDS);
            Workspace.pause();
            alarm.cancel(false);
        } else if (deadline == NEVER) {
            LockSupport.park();
        } else {
            LockSupport.parkNanos(deadline - now());
        }
    }

    @Override
    public void resume(Proc process) {
        if (process.unpark()) {
            giveTurn(process, null);
        }
    }

    @Override
    public void interrupt(Proc process) {
        process.rouse();
    }

    @Override
    public long clock(Proc self) {
        return now();
    }

    @Override
    public long now() {
        return System.nanoTime() - origin;
    }

    @Override
    public void work(Proc self, long nanos) {
        for (long left = nanos; left > 0 && !run.isStopping(); ) {
            long burn = Math.min(left, SLICE);
            long end = System.nanoTime() + burn;
            while (System.nanoTime() - end < 0) {
                // Burning: a spin-wait hint here would lend the core to its hyperthread.
            }
            left -= burn;
            use(self, burn);
        }
    }

    /** A busy loop must let the partner that it is looking for run. */
    @Override
    public void polled(Proc self) {
        use(self, SLICE / POLLS_A_SLICE);
    }

    @Override
    public void finishing(Proc self) {}

    @Override
    public void finished(Proc self) {
        noteMove();
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void patrol() {
        Objects.requireNonNullElse(queues, cores).relieve();
        if (moved || run.outsideThreads().anyKnown()) {
            moved = false;
            looksOwed = LOOKS_AFTER_A_MOVE;
            partialLooksOwed = LOOKS_AFTER_A_MOVE;
        }
        if (looksOwed > 0 && !run.isStopping()) {
            looksOwed--;
            long now = now();
            run.forEachProcess(process -> process.timeWait(now));
            watch.look();
        }
        if (partialLooksOwed > 0 && now() >= nextPartialLook && !run.isStopping()) {
            partialLooksOwed--;
            lookForPartialDeadlock(now());
        }
    }

    private void lookForPartialDeadlock(long began) {
        RunQueues present = queues;
        if (present != null && partialWatch.isDue()) {
            present.whileHeld(partialWatch::search).ifPresent(partialWatch::report);
        }
        nextPartialLook = began + Math.max(BETWEEN_PARTIAL_LOOKS, (now() - began) * REST_FOR_EACH_NANO_HELD);
    }

    @Override
    public void unwind() {
        run.forEachProcess(Proc::rouse);
    }

    /** No process holds another up, as the cores are relieved of any that stalls. */
    @Override
    public boolean skipStalled() {
        return false;
    }

    @Override
    public void close() {
        Objects.requireNonNullElse(queues, cores).close();
        ScheduledExecutorService made = alarms;
        if (made != null) {
            made.shutdownNow();
        }
    }

    private void noteMove() {
        if (!moved) {
            moved = true;
        }
    }

    /** Sends the caller to the back of its core's queue. */
    @SuppressWarnings("ThreadPriorityCheck") // a virtual thread's yield really does that
    public void giveWay(Proc self) {
        if (self.mayPause(Workspace.own())) {
            resume(self);
            Workspace.pause();
        } else if (cores == ThreadCarriers.SHARED) {
            StarvationFreeYield.now();
        } else {
            Thread.yield();
        }
    }

    boolean isPlaced() {
        return placed;
    }

    /** For its runner: a woven process has paused. */
    void paused(Proc process) {
        process.sliceUsed = 0;
        noteMove();
        if (!process.park()) {
            giveTurn(process, null);
        }
    }

    private void use(Proc self, long nanos) {
        self.sliceUsed += nanos;
        if (self.sliceUsed >= SLICE) {
            self.sliceUsed = 0;
            giveWay(self);
        }
    }

    @Override
    public void giveTurn(Proc process, @Nullable Proc caller) {
        RunQueues present = queues;
        if (present == null) {
            present = openQueues();
        }
        if (placed && present == cores) {
            present.submitOn(process.processor(), process);
        } else if (caller != null && caller.isWoven() && caller.runner() instanceof FreeRunner runner) {
            present.submit(process, runner.worker); // which spares it a thread-local
        } else {
            present.submit(process);
        }
    }

    private synchronized RunQueues openQueues() {
        RunQueues made = queues;
        if (made == null) {
            made = cores instanceof RunQueues own ? own : RunQueues.onJdkScheduler();
            if (run.application() != null) {
                made.shareCoresWithApplication();
            }
            queues = made;
        }
        return made;
    }

    private ScheduledExecutorService alarms() {
        ScheduledExecutorService present = alarms;
        return present != null ? present : openAlarms();
    }

    private synchronized ScheduledExecutorService openAlarms() {
        ScheduledExecutorService made = alarms;
        if (made == null) {
            var timer = new ScheduledThreadPoolExecutor(
                    1,
                    Thread.ofPlatform()
                            .name("fourlink-timer")
                            .daemon()
                            .inheritInheritableThreadLocals(false)
                            .factory(),
                    new ThreadPoolExecutor.DiscardPolicy());
            timer.setRemoveOnCancelPolicy(true);
            made = timer;
            alarms = made;
        }
        return made;
    }
}

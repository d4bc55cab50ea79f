package dev.fourlink.internal.live;

import dev.fourlink.internal.resume.Runner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Our own run queues, one a core, as a transputer has. With our own carrier threads they hold both woven processes and
 * virtual threads, in one order. On the JDK's scheduler they hold only woven processes.
 *
 * <p>A process that is made ready joins the queue of the core that woke it, and no other core is told: the waker
 * usually blocks a moment later, and a hand-over on one core costs far less than waking another. Instead one idle
 * worker is the <em>watcher</em>, and takes work from a core that is slow to get to it. The other idle workers sleep,
 * and when all are idle so does the watcher.
 *
 * <p>Invariant: while a busy worker has tasks queued and another is idle, there is a watcher or one is being woken. A
 * sleeper joins {@link #sleepers} and then looks again for a reason to stay up, while whoever gives such a reason does
 * so and then looks for a sleeper; one of the two sees the other.
 */
final class RunQueues implements ThreadCarriers {
    private static final long SPIN = Duration.ofNanos(100_000).toNanos();
    private static final long GLANCE = Duration.ofNanos(4_000).toNanos();
    private static final long LONGEST_NAP = Duration.ofMillis(1).toNanos();
    private static final long LONGEST_WAIT_TO_HOLD = Duration.ofMillis(50).toNanos();
    private static final long LONGEST_HOLD = Duration.ofSeconds(2).toNanos();
    private static final long STALL = Duration.ofMillis(250).toNanos();

    /**
     * A core that begins no more tasks than this in a glance, or has more than the backlog queued, is worth helping.
     */
    private static final int SLOW_TURNS = 2;

    private static final int BACKLOG = 128;

    /**
     * A shorter queue of short turns is shared out only after the longest nap. Processes that are independent then keep
     * the thief busy, while those that are not soon drift back, and cost one attempt a millisecond.
     */
    private static final int SHORT_BACKLOG = 3;

    private static final int LOOKS_FOR_A_LINGERER = 32;

    private final List<Worker> workers = new CopyOnWriteArrayList<>();
    private final List<ThreadFactory> pinnedThreads = new ArrayList<>();
    private final ThreadFactory freeThreads;
    private final boolean ownCarriers;

    /** What other threads submit (timers, I/O, monitors), and what overflows a local queue. */
    private final Queue<Object> shared = new ConcurrentLinkedQueue<>();

    private final Queue<Worker> sleepers = new ConcurrentLinkedQueue<>();
    private final AtomicReference<@Nullable Worker> watcher = new AtomicReference<>();
    private final AtomicInteger busy = new AtomicInteger();
    private final int cores;
    private final @Nullable Poller poller;
    private volatile boolean closed;

    /** Whether an application's threads need cores too. Only a worker that has just run out of work then spins. */
    private volatile boolean besideApplication;

    /** Whether a worker is doing so. It will see what is shared, and needs no waking. */
    private final AtomicBoolean lingering = new AtomicBoolean();

    RunQueues(int cores, @Nullable Poller poller) {
        this(cores, poller, true);
    }

    private RunQueues(int cores, @Nullable Poller poller, boolean ownCarriers) {
        this.poller = poller;
        this.cores = cores;
        this.ownCarriers = ownCarriers;
        freeThreads = ownCarriers ? VirtualThreadInternals.virtualThreadsOn(this::submit) : SHARED.anywhere();
        for (int core = 0; core < cores; core++) {
            Worker worker = addWorker();
            pinnedThreads.add(
                    ownCarriers
                            ? VirtualThreadInternals.virtualThreadsOn(task -> submitTo(worker, task))
                            : freeThreads);
        }
    }

    static RunQueues onJdkScheduler() {
        return new RunQueues(Runtime.getRuntime().availableProcessors(), null, false);
    }

    @Override
    public ThreadFactory anywhere() {
        return freeThreads;
    }

    @Override
    public ThreadFactory on(int processor) {
        return pinnedThreads.get(processor % cores);
    }

    /**
     * Adds a worker if every one is held by a process that computes or blocks without yielding, and others are ready.
     */
    @Override
    public void relieve() {
        long now = System.nanoTime();
        boolean allStalled = true;
        boolean starving = false;
        for (Worker worker : workers) {
            if (worker.stalled(now, STALL) || (worker.stalled(now, 1) && worker.isBlocked())) {
                starving |= worker.local.size() > 0;
                for (Object task = worker.pinned.poll(); task != null; task = worker.pinned.poll()) {
                    share(task);
                }
            } else {
                allStalled = false;
            }
        }
        if (allStalled && (starving || !shared.isEmpty())) {
            for (long more = Math.max(
                            1, workers.stream().filter(Worker::isBlocked).count());
                    more > 0;
                    more--) {
                addWorker();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        workers.forEach(Worker::wake);
        boolean interrupted = Thread.interrupted();
        long deadline = System.nanoTime() + STALL;
        for (Worker worker : workers) {
            try {
                // An abandoned process may hold it.
                Objects.requireNonNull(worker.thread).join(Duration.ofNanos(deadline - System.nanoTime()));
            } catch (InterruptedException e) {
                interrupted = true;
            }
            retire(worker);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Does something while no worker runs a task. Empty if some worker did not come to the end of its task in time. It
     * costs the workers nothing until it is called, as each is simply given a task that waits.
     */
    <T> Optional<T> whileHeld(Supplier<T> action) {
        List<Worker> held = List.copyOf(workers);
        var arrived = new CountDownLatch(held.size());
        var released = new CountDownLatch(1);
        var left = new AtomicBoolean();
        for (Worker worker : ownCarriers ? held : List.<Worker>of()) {
            submitTo(worker, (Runnable) () -> {
                arrived.countDown();
                await(released, LONGEST_HOLD);
                left.set(true);
            });
        }
        try {
            return ownCarriers && await(arrived, LONGEST_WAIT_TO_HOLD)
                    ? Optional.of(action.get()).filter(_ -> !left.get())
                    : Optional.empty();
        } finally {
            released.countDown();
        }
    }

    private static boolean await(CountDownLatch latch, long nanos) {
        try {
            return latch.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    void betweenTasks() {
        if (poller != null) {
            poller.attend(false);
        }
    }

    boolean hasPoller() {
        return poller != null;
    }

    boolean isClosed() {
        return closed;
    }

    @Nullable
    Object takeShared() {
        return shared.poll();
    }

    /**
     * Virtual threads that a process started inherit these queues, and may outlive the run. The common pool adopts
     * them.
     */
    void retire(Worker worker) {
        for (Object task = worker.local.take(); task != null; task = worker.local.take()) {
            handOver(task);
        }
        handOverAll(worker.pinned);
        handOverAll(shared);
    }

    /** Returns a task for a worker that has none, or null if the queues are closing. */
    @Nullable
    Object awaitWork(Worker self) {
        if (besideApplication && lingering.compareAndSet(false, true)) {
            Object found = linger(self);
            if (found != null) {
                return found;
            }
        }
        self.idle = true;
        busy.decrementAndGet();
        Object task = null;
        while (task == null && !closed) {
            if (watcher.compareAndSet(null, self)) {
                task = watch(self);
                watcher.set(null);
            }
            if (task == null) {
                task = sleep(self);
            }
        }
        busy.incrementAndGet();
        self.idle = false;
        if (!shared.isEmpty() || workers.stream().anyMatch(worker -> worker.local.size() > 0)) {
            ensureWatcher();
        }
        return task;
    }

    void shareCoresWithApplication() {
        besideApplication = true;
    }

    private @Nullable Object linger(Worker self) {
        Object task = null;
        for (long began = System.nanoTime(); task == null && Spinning.pause(began) < SPIN; ) {
            task = self.fromOutside();
            task = task != null ? task : steal(self, BACKLOG);
        }
        lingering.set(false);
        if (task != null && !shared.isEmpty()) {
            wakeForShared();
        }
        return task;
    }

    private Worker addWorker() {
        var worker = new Worker(this);
        var carrier = ownCarriers ? new CarrierThread(worker, "fourlink-core-" + workers.size()) : null;
        worker.thread = carrier;
        workers.add(worker);
        busy.incrementAndGet();
        if (carrier != null) {
            carrier.start();
        } else {
            FreeRunner.start(worker);
        }
        return worker;
    }

    void submit(Object task) {
        submit(task, callersWorker());
    }

    /** The worker is the one that the caller serves, if any. */
    void submit(Object task, @Nullable Worker worker) {
        if (worker != null && worker.pool == this && !closed && worker.local.add(task)) {
            ensureWatcher();
        } else {
            share(task);
        }
    }

    /** For a task that stays on the core that stands for this processor. */
    void submitOn(int processor, Object task) {
        submitTo(workers.get(processor % cores), task);
    }

    void submitTo(Worker worker, Object task) {
        worker.pinned.add(task);
        if (closed) {
            handOverAll(worker.pinned);
        } else if (worker.idle) {
            worker.wake();
        }
    }

    private @Nullable Worker callersWorker() {
        if (ownCarriers) {
            return VirtualThreadInternals.current() instanceof CarrierThread carrier ? carrier.worker : null;
        }
        return Runner.ofCaller() instanceof FreeRunner runner ? runner.worker : null;
    }

    private static void wake(@Nullable Worker worker) {
        if (worker != null) {
            worker.wake();
        }
    }

    private void share(Object task) {
        shared.add(task);
        if (closed) {
            handOverAll(shared);
            return;
        }
        if (!besideApplication || !isSoonTaken()) {
            wakeForShared();
        }
    }

    /** The worker that ran this process last may be just about to linger. */
    private boolean isSoonTaken() {
        for (int look = 0; look < LOOKS_FOR_A_LINGERER && busy.get() > 0; look++) {
            if (lingering.get() || shared.isEmpty()) {
                return true;
            }
            Thread.onSpinWait();
        }
        return false;
    }

    private void wakeForShared() {
        Worker watching = watcher.get();
        wake(watching != null ? watching : sleepers.poll());
    }

    private void ensureWatcher() {
        if (watcher.get() == null && busy.get() < workers.size()) {
            wake(sleepers.poll());
        }
    }

    /** A woven process that is still queued has been abandoned. */
    void handOver(@Nullable Object task) {
        if (task instanceof Runnable continuation) {
            ForkJoinPool.commonPool().execute(continuation);
        }
    }

    private void handOverAll(Queue<Object> tasks) {
        for (Object task = tasks.poll(); task != null; task = tasks.poll()) {
            handOver(task);
        }
    }

    /** Looks for work, at first without a break and then between ever longer naps, for as long as any core is busy. */
    private @Nullable Object watch(Worker self) {
        long spinUntil = System.nanoTime() + (besideApplication ? 0 : SPIN);
        long nap = SPIN / 2;
        while (!closed) {
            Object task = poller == null ? null : self.local.take();
            if (task == null) {
                task = self.fromOutside();
            }
            if (task == null) {
                task = steal(self, nap == LONGEST_NAP ? SHORT_BACKLOG : BACKLOG);
            }
            if (task != null) {
                return task;
            }
            if (System.nanoTime() - spinUntil < 0) {
                spin();
                continue;
            }
            if (poller != null) {
                poller.leave();
            }
            if (busy.get() == 0) {
                break;
            }
            LockSupport.parkNanos(this, nap);
            nap = Math.min(2 * nap, LONGEST_NAP);
        }
        return null;
    }

    @SuppressWarnings("ThreadPriorityCheck") // on one computer, the host that is about to answer may need this core
    private void spin() {
        if (!ownCarriers) {
            Thread.yield(); // a process with a thread may be waiting for this carrier
        } else if (poller == null) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
            poller.attend(true);
        }
    }

    private @Nullable Object steal(Worker thief, int backlog) {
        for (Worker victim : workers) {
            int queued = victim.local.size();
            if (queued > backlog || (queued > 0 && isSlow(victim))) {
                Object task = victim.local.take();
                for (int more = victim.local.size() / 2; task != null && more > 0; more--) {
                    Object next = victim.local.take();
                    if (next != null && !thief.local.add(next)) {
                        share(next);
                    }
                }
                if (task != null) {
                    return task;
                }
            }
        }
        return null;
    }

    private static boolean isSlow(Worker victim) {
        long before = victim.turns.getOpaque();
        long end = System.nanoTime() + GLANCE;
        while (System.nanoTime() - end < 0) {
            Thread.onSpinWait();
        }
        return victim.turns.getOpaque() - before <= SLOW_TURNS;
    }

    private @Nullable Object sleep(Worker self) {
        sleepers.add(self);
        Object task = self.fromOutside();
        boolean watcherWanted = watcher.get() == null && busy.get() > 0;
        if (task == null && !watcherWanted && !closed) {
            LockSupport.park(this);
        }
        sleepers.remove(self);
        return task != null ? task : self.fromOutside();
    }
}

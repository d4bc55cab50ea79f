package dev.fourlink.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * One run of a network: its processes, and how it ends. It is built by one thread, which then supervises it.
 *
 * <p>The first call of {@link #stop} decides the ending, and from then on every kernel operation unwinds its caller. Only
 * a failure can replace an ending, and only {@code Finished}.
 */
public final class Run {
    private final Scheduler scheduler;
    private final Thread supervisor = Thread.currentThread();
    private final List<Proc> declared = new ArrayList<>();
    private final Map<Thread, Proc> guests = new ConcurrentHashMap<>();

    /** Declared processes that have not ended: all of them, and those that are not daemons. */
    private final AtomicInteger remaining = new AtomicInteger();

    private final AtomicInteger essential = new AtomicInteger();

    private volatile boolean started;
    private volatile boolean stopping;
    private volatile boolean interrupting;
    private @Nullable Ending ending;
    private long elapsed;

    @SuppressWarnings({"this-escape", "NullAway"}) // a scheduler only keeps the run until it starts
    public Run(Function<Run, Scheduler> scheduler) {
        this.scheduler = scheduler.apply(this);
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    /** Adds a process, before the start. */
    public Proc declare(String name, boolean daemon, boolean high, int processor, CSProcess body) {
        var process = new Proc(this, name, daemon, high, processor, body);
        declared.add(process);
        remaining.incrementAndGet();
        essential.addAndGet(daemon ? 0 : 1);
        return process;
    }

    public List<Proc> declared() {
        return declared;
    }

    public boolean isStopping() {
        return stopping;
    }

    public synchronized void stop(Ending why) {
        if (ending == null) {
            ending = why;
            elapsed = scheduler.now();
            stopping = true;
            LockSupport.unpark(supervisor);
        }
    }

    /** Call once the run has stopped. */
    public synchronized Ending ending() {
        return Objects.requireNonNull(ending);
    }

    /** The scheduler's time at which the run stopped. */
    public synchronized long elapsed() {
        return elapsed;
    }

    /** Visits every process that has not ended, guests included. Branches that start meanwhile may be missed. */
    public void forEachProcess(Consumer<Proc> action) {
        var unvisited = new ArrayDeque<>(declared);
        unvisited.addAll(guests.values());
        for (Proc process = unvisited.poll(); process != null; process = unvisited.poll()) {
            if (!process.hasEnded()) {
                action.accept(process);
                unvisited.addAll(process.cause.branches());
            }
        }
    }

    /** Stops a virtual run, and unwinds the caller, because it uses something that only works live. */
    public void requireLive(Proc self, String what, String remedy) {
        if (!scheduler.isLive()) {
            refuse("process '" + self.name() + "' uses " + what, Thread.currentThread(), remedy);
            throw Unwind.now();
        }
    }

    /** Stops the run because the virtual machine cannot time what this thread is doing. */
    public void refuse(String what, @Nullable Thread where, String remedy) {
        String line = Frames.source(where).map(source -> " (at " + source + ")").orElse("");
        stop(new Ending.Refused(
                what + line + "; the virtual machine cannot time that. " + remedy + ", or run the network live"));
    }

    void start() {
        started = true;
        declared.stream().filter(Proc::isHighPriority).forEach(scheduler::start);
        declared.stream().filter(process -> !process.isHighPriority()).forEach(scheduler::start);
        if (declared.stream().allMatch(Proc::isDaemon)) {
            stop(new Ending.Finished());
        }
        scheduler.begin();
    }

    int remaining() {
        return remaining.get();
    }

    /** Interrupts the processes still left. What they throw because of it is not a failure. */
    void interruptRemaining() {
        interrupting = true;
        forEachProcess(process -> {
            Thread thread = process.thread();
            if (thread != null && !process.isGuest()) {
                thread.interrupt();
            }
        });
    }

    /** The process, or else the guest, that is using an end of this run. */
    Proc caller(End end) {
        if (!started) {
            throw new IllegalStateException(
                    end + " is used before the run starts; use it in the process that the factory returns");
        }
        Proc self = Proc.currentOrNull();
        if (self != null && self.run() == this) {
            return self;
        }
        Thread thread = Thread.currentThread();
        if (!scheduler.isLive()) {
            refuse(
                    "a thread that the kernel does not run uses " + end,
                    thread,
                    "Use dev.fourlink.csp.Par in place of threads and JCSP's Parallel");
            throw Unwind.now();
        }
        Proc guest = guests.get(thread);
        if (guest == null) {
            guests.keySet().removeIf(other -> !other.isAlive());
            guest = Proc.guest(this, thread);
            guests.put(thread, guest);
        }
        return guest;
    }

    synchronized void fail(Proc process, Throwable cause) {
        var failure = new Ending.Failed(process.name(), cause);
        if (ending instanceof Ending.Finished && !interrupting) {
            ending = failure;
        }
        stop(failure);
    }

    void ended(Proc process) {
        if (process.isBranch()) {
            return;
        }
        if (!process.isDaemon() && essential.decrementAndGet() == 0) {
            stop(new Ending.Finished());
        }
        if (remaining.decrementAndGet() == 0) {
            LockSupport.unpark(supervisor);
        }
    }
}

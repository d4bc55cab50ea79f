package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.VirtualSystemClock;
import dev.fourlink.internal.live.LiveScheduler;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jcsp.lang.ProcessInterruptedException;

/** What a rewritten class calls in place of the JDK's sleeps, spins, clocks and priorities. */
public final class ThreadCalls {
    private static final long SPIN = Duration.ofNanos(100_000).toNanos();

    private ThreadCalls() {}

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        sleep(Duration.ofMillis(millis).plusNanos(nanos));
    }

    public static void sleep(TimeUnit unit, long length) throws InterruptedException {
        Proc self = Proc.currentOrNull();
        if (length > 0 || !(self == null ? Thread.currentThread().isInterrupted() : self.isInterrupted())) {
            sleep(Duration.ofNanos(unit.toNanos(length)));
        }
    }

    public static void sleep(Duration length) throws InterruptedException {
        Proc self = Proc.currentOrNull();
        try {
            if (self == null) {
                Thread.sleep(length);
            } else {
                self.failIfInterrupted();
                self.sleep(TimeUnit.NANOSECONDS.convert(length));
            }
        } catch (ProcessInterruptedException e) {
            throw (InterruptedException) new InterruptedException("sleep interrupted").initCause(e);
        }
    }

    /**
     * Stands for {@code Thread.yield} and {@code onSpinWait}. Where processes take turns, a spinner must let time pass.
     */
    @SuppressWarnings("ThreadPriorityCheck")
    public static void spin() {
        Proc self = Proc.currentOrNull();
        if (self == null) {
            Thread.yield();
        } else if (self.scheduler() instanceof LiveScheduler live) {
            live.giveWay(self);
        } else {
            pause(self, SPIN);
        }
    }

    public static long currentTimeMillis() {
        long nanos = VirtualSystemClock.ofCaller();
        return nanos < 0 ? System.currentTimeMillis() : TimeUnit.NANOSECONDS.toMillis(nanos);
    }

    public static long nanoTime() {
        long nanos = VirtualSystemClock.ofCaller();
        return nanos < 0 ? System.nanoTime() : nanos;
    }

    /** A process is a virtual thread, which has no priority of its own. */
    public static int getPriority(Thread thread) {
        Proc self = Proc.currentOrNull();
        return self != null && thread == Thread.currentThread() ? self.threadPriority : thread.getPriority();
    }

    @SuppressWarnings("ThreadPriorityCheck")
    public static void setPriority(Thread thread, int priority) {
        thread.setPriority(priority);
        Proc self = Proc.currentOrNull();
        if (self != null && thread == Thread.currentThread()) {
            self.threadPriority = priority;
        }
    }

    /** Sleeps, but an interrupt only cuts that short, and stays set. */
    static void pause(Proc self, long nanos) {
        boolean interrupted = self.takeInterrupt();
        try {
            self.sleep(nanos);
        } catch (ProcessInterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            self.markInterrupted();
        }
    }
}

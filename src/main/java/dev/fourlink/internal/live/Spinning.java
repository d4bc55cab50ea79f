package dev.fourlink.internal.live;

import dev.fourlink.internal.kernel.process.Proc;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * How outside threads, and the workers beside them, look for a moment before they park. A partner that is running on
 * another core answers sooner than the system could put a thread to sleep and wake it.
 */
final class Spinning {
    /** The first look is put off for this long, so that a partner with a buffer can get many values ahead. */
    private static final long HEAD_START = Duration.ofNanos(2500).toNanos();

    private static final long LONGEST_OUTSIDE = Duration.ofNanos(20_000).toNanos();

    /** Any more would take the cores from the processes that they wait for. */
    private static final int MOST_OUTSIDE = Runtime.getRuntime().availableProcessors() / 2;

    private static final AtomicInteger OUTSIDE = new AtomicInteger();

    private Spinning() {}

    /** Spins for about this many nanoseconds at most, and says whether the outsider's wait has ended. */
    static boolean endsWaitOf(Proc outsider, long nanos) {
        if (OUTSIDE.incrementAndGet() <= MOST_OUTSIDE) {
            long began = System.nanoTime();
            long spent = 0;
            while (outsider.isWaiting() && spent < Math.min(nanos, LONGEST_OUTSIDE)) {
                spent = pause(began);
            }
        }
        OUTSIDE.decrementAndGet();
        return !outsider.isWaiting();
    }

    /** Waits before the next look, for one that began to wait at this time. Returns the nanoseconds since then. */
    @SuppressWarnings("ThreadPriorityCheck") // a partner that is slow may be waiting for this very core
    static long pause(long began) {
        long spent = System.nanoTime() - began;
        if (spent >= HEAD_START) {
            Thread.yield();
        }
        while (spent < HEAD_START) {
            Thread.onSpinWait();
            spent = System.nanoTime() - began;
        }
        return spent;
    }
}

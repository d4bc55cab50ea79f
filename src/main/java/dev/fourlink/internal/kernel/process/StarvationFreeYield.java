package dev.fourlink.internal.kernel.process;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * A yield that cannot starve anyone. A worker of the JDK's scheduler serves one queue for as long as threads yield into
 * it, and a thread in another queue may be the one that they are waiting for. So those who yield often all park at the
 * same moments, which empties their queue; and those who yield seldom park now and then.
 */
public final class StarvationFreeYield {
    private static final long PERIOD_NANOS = 4_000_000;
    private static final long TRUCE_NANOS = 120_000;
    private static final int YIELDS_A_PARK = 32;

    private StarvationFreeYield() {}

    /** May use up the caller's permit, so the caller must look at what it waits for before it next parks. */
    @SuppressWarnings("ThreadPriorityCheck") // a virtual thread's yield really does go to the back of its queue
    public static void now() {
        long truceLeft = TRUCE_NANOS - Math.floorMod(System.nanoTime(), PERIOD_NANOS);
        if (truceLeft > 0 || ThreadLocalRandom.current().nextInt(YIELDS_A_PARK) == 0) {
            LockSupport.parkNanos(Math.max(1, truceLeft));
        }
        Thread.yield();
    }
}

package dev.fourlink.internal.kernel.process;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * The processes that have just closed an end, and may have done so because they are failing. A {@code try} closes its
 * resources before its exception reaches the kernel. So an outside thread that finds a channel closed first waits for
 * each of them to end or to go on, and can then be told of a failure in place of a normal end.
 */
public final class RecentClosers {
    /** One that has neither ended nor used the kernel for this long is taken to have gone on. */
    private static final long LONGEST_WAIT = Duration.ofMillis(500).toNanos();

    private static final long BETWEEN_LOOKS = Duration.ofNanos(50_000).toNanos();
    private static final int CLOSES_BETWEEN_PURGES = 1024;

    private record Closing(long word, long deadline) {}

    private final Map<Proc, Closing> closings = new ConcurrentHashMap<>();
    private final AtomicInteger noted = new AtomicInteger();

    RecentClosers() {}

    /** Call before the end is closed. */
    public void note(Proc self) {
        self.holdings().hasJustClosed = true;
        closings.put(self, new Closing(self.word(), System.nanoTime() + LONGEST_WAIT));
        if (noted.incrementAndGet() % CLOSES_BETWEEN_PURGES == 0) {
            closings.entrySet().removeIf(each -> hasGoneOn(each.getKey(), each.getValue()));
        }
    }

    void await(Run run) {
        closings.forEach((process, closing) -> {
            while (!hasGoneOn(process, closing)
                    && !run.isStopping()
                    && !Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(this, BETWEEN_LOOKS);
            }
            if (hasGoneOn(process, closing)) {
                closings.remove(process, closing);
            }
        });
    }

    private static boolean hasGoneOn(Proc process, Closing closing) {
        return process.word() != closing.word
                || !process.holdings().hasJustClosed
                || System.nanoTime() - closing.deadline > 0;
    }
}

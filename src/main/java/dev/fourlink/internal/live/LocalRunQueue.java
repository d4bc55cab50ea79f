package dev.fourlink.internal.live;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A worker's run queue: a FIFO ring that only its owner adds to, and anyone takes from.
 *
 * <p>A slot is written before {@code tail} passes it, and not written again until {@code head} has. A taker reads the
 * slot first, and owns what it read only if it then moves {@code head}.
 */
final class LocalRunQueue {
    private static final int CAPACITY = 1024;

    private final Object[] ring = new Object[CAPACITY];
    private final AtomicInteger head = new AtomicInteger();
    private final AtomicInteger tail = new AtomicInteger();

    /** For the owner. Returns false if the ring is full. */
    boolean add(Object task) {
        int end = tail.getPlain();
        if (end - head.getAcquire() == CAPACITY) {
            return false;
        }
        ring[end & (CAPACITY - 1)] = task;
        tail.setRelease(end + 1);
        return true;
    }

    @Nullable
    Object take() {
        while (true) {
            int start = head.getAcquire();
            if (start == tail.getAcquire()) {
                return null;
            }
            Object task = ring[start & (CAPACITY - 1)];
            if (head.compareAndSet(start, start + 1)) {
                return task;
            }
        }
    }

    int size() {
        int start = head.getAcquire();
        return tail.getAcquire() - start;
    }
}

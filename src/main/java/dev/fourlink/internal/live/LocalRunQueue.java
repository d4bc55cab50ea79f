package dev.fourlink.internal.live;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A worker's run queue: a FIFO ring that only its owner adds to, and anyone takes from.
 *
 * <p>A slot is written before {@code tail} passes it, and not written again until {@code head} has. A taker reads the
 * slot first, and owns what it read only if it then moves {@code head}.
 */
final class LocalRunQueue {
    private static final int CAPACITY = 1024;

    private static final VarHandle HEAD = AtomicWaitStatus.handle(MethodHandles.lookup(), "head", int.class);
    private static final VarHandle TAIL = AtomicWaitStatus.handle(MethodHandles.lookup(), "tail", int.class);

    private final Object[] ring = new Object[CAPACITY];
    private volatile int head;
    private volatile int tail;

    /** For the owner. Returns false if the ring is full. */
    boolean add(Object task) {
        int end = tail;
        if (end - head == CAPACITY) {
            return false;
        }
        ring[end & (ring.length - 1)] = task;
        TAIL.setRelease(this, end + 1);
        return true;
    }

    @Nullable
    Object take() {
        while (true) {
            int start = head;
            if (start == tail) {
                return null;
            }
            Object task = ring[start & (ring.length - 1)];
            if (HEAD.compareAndSet(this, start, start + 1)) {
                return task;
            }
        }
    }

    int size() {
        int start = head;
        return tail - start;
    }
}

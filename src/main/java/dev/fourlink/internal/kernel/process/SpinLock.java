package dev.fourlink.internal.kernel.process;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A lock held for a few instructions. Its holder may resume processes, but never suspends or takes another. */
public abstract class SpinLock {
    private static final VarHandle LOCKED = AtomicWaitStatus.handle(MethodHandles.lookup(), "locked", boolean.class);

    @SuppressWarnings("UnusedVariable") // through LOCKED
    private volatile boolean locked;

    public final void lock() {
        for (int attempt = 0; !LOCKED.compareAndSet(this, false, true); attempt++) {
            AtomicWaitStatus.pause(attempt);
        }
    }

    public final void unlock() {
        LOCKED.setRelease(this, false);
    }
}

package dev.fourlink.internal.kernel.process;

import org.jspecify.annotations.Nullable;

/**
 * Whether a process has been interrupted. As in JCSP, that is its thread's own flag, so a process that handles an
 * interrupt outside the kernel has cleared it for the kernel too. It is kept here only while the thread cannot carry
 * it: while the process is woven or has not begun, and while the thread is parked until its turn.
 */
public abstract class InterruptState extends AtomicWaitStatus {
    private volatile boolean pending;

    /** Whether the latest interrupt came through the kernel, from a {@code ProcessManager} or a PAR. */
    volatile boolean interruptedByKernel;

    /** Null until the process has been given one. */
    public abstract @Nullable Thread thread();

    /** Anyone may ask. The flag is read first, as {@link #setInterruptAside} clears it last. */
    public final boolean isInterrupted() {
        Thread own = thread();
        return (own != null && own.isInterrupted()) || pending;
    }

    /** Lets the process's own thread park. */
    public final void setInterruptAside() {
        if (Thread.currentThread().isInterrupted()) {
            pending = true;
            Thread.interrupted();
        }
    }

    /** Undoes {@link #setInterruptAside}. */
    public final void restoreInterrupt() {
        if (pending) {
            Thread.currentThread().interrupt();
            pending = false;
        }
    }

    /** Clears the caller's own interrupt, and says whether there was one. */
    public final boolean takeInterrupt() {
        if (thread() == null) {
            boolean interrupted = pending;
            if (interrupted) {
                pending = false;
            }
            return interrupted;
        }
        restoreInterrupt();
        return Thread.interrupted();
    }

    /** Sets the flag, and tells nobody. The monitor keeps a woven process from taking a thread meanwhile. */
    public final synchronized void markInterrupted() {
        Thread own = thread();
        if (own == null) {
            pending = true;
        } else {
            own.interrupt();
        }
    }
}

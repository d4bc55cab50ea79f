package dev.fourlink.internal.resume;

import org.jspecify.annotations.Nullable;

/** A virtual thread that runs woven processes, one turn at a time, until one of them takes it as its own. */
public abstract class Runner {
    private static final ThreadLocal<@Nullable Runner> OF_THREAD = new ThreadLocal<>();

    /** The process whose turn it is, or was last. Only this runner's thread writes it. */
    public @Nullable Workspace current;

    private @Nullable Thread thread;

    /** That of the calling thread, unless a process has taken it. */
    public static @Nullable Runner ofCaller() {
        return Thread.currentThread().isVirtual() ? OF_THREAD.get() : null;
    }

    /** Null until it has run a process. */
    public final @Nullable Thread thread() {
        return thread;
    }

    /** Its thread calls this before the first turn. */
    public final void attach() {
        thread = Thread.currentThread();
        OF_THREAD.set(this);
    }

    /** The current process takes its thread. */
    public final void surrender() {
        OF_THREAD.set(null);
        replace();
    }

    /** Whether other processes would be kept waiting if this thread blocked without warning. */
    public boolean holdsUpOthersIfBlocked() {
        return false;
    }

    /** Lets another runner do this one's job. This one is to end when the current process does. */
    protected abstract void replace();
}

package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.resume.Workspace;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Whether a process is waiting, in one word that partners and the deadlock search share.
 *
 * <p>The word holds a phase, a latch bit and the number of the current wait. Invariants:
 *
 * <ul>
 *   <li>Only the process leaves {@code RUNNING}, and it counts a new wait each time. So a word seen twice means that it
 *       did not run in between, and that {@link #cause} belongs to that wait.
 *   <li>A process marks its partners as running before it marks itself {@code BLOCKED}. So all that are blocked at one
 *       instant really need someone else.
 *   <li>A plain wait is ended by the one partner that took it off its queue, with {@link #release}. An ALT may be ended
 *       by many, who race for the {@link #latch}. It is held for a few instructions, and two are taken in a fixed
 *       order.
 * </ul>
 */
public abstract class AtomicWaitStatus extends Workspace {
    static final int RUNNING = 0;

    /** Needs another process. */
    public static final int BLOCKED = 1;

    /** Waits for something that time alone will bring: a deadline, or its message's arrival. */
    public static final int TIMED = 2;

    /** Is registering an ALT's guards, and may be claimed already. */
    public static final int ENABLING = 3;

    public static final int ENDED = 4;

    private static final long PHASE = 7;
    private static final long LATCHED = 8;
    private static final long NEXT_WAIT = 16;
    private static final VarHandle WORD = handle(MethodHandles.lookup(), "word", long.class);

    private volatile long word;

    /** What the latest wait is for. Written by the process before the word. */
    public Wait cause = Wait.NOTHING;

    /** The number of the wait that was last timed, and when that wait was first seen. They are only for reports. */
    private int timedWait;

    private long waitingSince;

    /** Finds a field of the class that asks. */
    public static VarHandle handle(MethodHandles.Lookup lookup, String field, Class<?> type) {
        try {
            return lookup.findVarHandle(lookup.lookupClass(), field, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(field, e);
        }
    }

    /** Waits a moment for a thread that holds a spin lock, which may have lost its core. */
    public static void pause(int attempt) {
        if ((attempt & 255) == 255) {
            StarvationFreeYield.now();
        } else {
            Thread.onSpinWait();
        }
    }

    public static boolean isBlocked(long word) {
        return (word & (PHASE | LATCHED)) == BLOCKED;
    }

    public static int phase(long word) {
        return (int) (word & PHASE);
    }

    public final long word() {
        return word;
    }

    /** Whether the process is in a wait that nothing has ended yet. */
    public final boolean isWaiting() {
        return phase(word) != RUNNING;
    }

    /** Anyone may call it. Takes this as the start of the present wait, unless that has been seen before. */
    public final void timeWait(long now) {
        int wait = (int) (word / NEXT_WAIT);
        if (wait != timedWait) {
            waitingSince = now;
            timedWait = wait;
        }
    }

    public final long waitingSince() {
        return waitingSince;
    }

    /** Begins a wait. */
    public final void enter(int phase, Wait cause) {
        if (this.cause != cause) {
            this.cause = cause;
        }
        WORD.setRelease(this, ((word & -NEXT_WAIT) + NEXT_WAIT) | phase);
    }

    /** Ends a wait, for a caller that alone has the right to. */
    public final void release() {
        WORD.setRelease(this, word & -NEXT_WAIT);
    }

    /** Moves an ALT from enabling to waiting, unless it has been claimed. */
    public final boolean sleepIn(int phase) {
        if (!latch()) {
            return false;
        }
        WORD.setRelease(this, (word & -NEXT_WAIT) | phase);
        return true;
    }

    /** Takes the right to end an ALT's wait, or returns false if it has ended. */
    public final boolean latch() {
        for (int attempt = 0; ; attempt++) {
            long seen = word;
            if (phase(seen) == RUNNING) {
                return false;
            }
            if ((seen & LATCHED) == 0 && WORD.compareAndSet(this, seen, seen | LATCHED)) {
                return true;
            }
            pause(attempt);
        }
    }

    public final void unlatch() {
        WORD.setRelease(this, word & ~LATCHED);
    }

    /** Ends a latched wait, and says whether the process had gone to sleep and so needs resuming. */
    public final boolean releaseLatched() {
        boolean asleep = phase(word) != ENABLING;
        release();
        return asleep;
    }
}

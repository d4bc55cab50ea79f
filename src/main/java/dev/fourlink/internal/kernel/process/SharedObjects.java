package dev.fourlink.internal.kernel.process;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Finds the queues, latches and locks through which processes communicate outside the kernel. One that a single process
 * keeps to itself, or hands to a branch of its PAR and back, is ordinary state.
 */
public final class SharedObjects {
    /** A program can make such objects without end, so they are held weakly. */
    private static final class Identity extends WeakReference<Object> {
        private final int hash;

        Identity(Object object) {
            super(object);
            hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other == this || (other instanceof Identity identity && !refersTo(null) && identity.refersTo(get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private static final class Use {
        Proc last;

        /** Whether two processes that run in parallel have used it. */
        boolean rivals;

        /** Whether it has been used in a way whose result can depend on a rival. */
        boolean sensitive;

        Use(Proc first) {
            last = first;
        }
    }

    private final OutsideActivity activity;
    private final Map<Identity, Use> uses = new HashMap<>();
    private int sweepAt = 1024;

    /** The locks that the running process has taken since it last waited, and may still hold. */
    private final List<Object> taken = new ArrayList<>(0);

    SharedObjects(OutsideActivity activity) {
        this.activity = activity;
    }

    /** A process uses a queue, a latch or the like. If it {@code onlyGives}, it neither waits nor learns anything. */
    public synchronized void uses(Proc self, Object synchronizer, boolean onlyGives) {
        if (isContested(self, synchronizer, !onlyGives)) {
            activity.note("communicates with another through a "
                    + synchronizer.getClass().getName());
        }
    }

    /**
     * A process takes a monitor or a {@link ReentrantLock}. Only a proof is at stake: a lock can deadlock only if it is
     * held during a wait, or while another is taken.
     */
    public synchronized void locks(Proc self, Object lock) {
        if (self.run().isExplored() && taken.stream().noneMatch(earlier -> earlier == lock && isHeld(lock))) {
            noteLocksHeld(self);
            noteIfContested(self, lock, false);
            taken.add(lock);
        }
    }

    /** The running process is about to wait or to end. */
    public synchronized void beforeWait(Proc self) {
        if (!taken.isEmpty()) {
            noteLocksHeld(self);
            taken.clear();
        }
    }

    private void noteLocksHeld(Proc self) {
        taken.removeIf(lock -> !isHeld(lock));
        taken.forEach(lock -> noteIfContested(self, lock, true));
    }

    private void noteIfContested(Proc self, Object lock, boolean heldWhileWaiting) {
        if (isContested(self, lock, heldWhileWaiting)) {
            activity.note("shares a lock that is held during a wait, or while another is taken");
        }
    }

    private boolean isContested(Proc self, Object object, boolean sensitive) {
        if (uses.size() >= sweepAt) {
            uses.keySet().removeIf(key -> key.refersTo(null));
            sweepAt = Math.max(sweepAt, 2 * uses.size());
        }
        Use use = uses.computeIfAbsent(new Identity(object), _ -> new Use(self));
        use.rivals |= !precedes(use.last, self);
        use.sensitive |= sensitive;
        use.last = self;
        return use.rivals && use.sensitive;
    }

    private static boolean isHeld(Object lock) {
        return Thread.holdsLock(lock) || (lock instanceof ReentrantLock explicit && explicit.isHeldByCurrentThread());
    }

    /** Whether the nesting of PARs puts all that the one has done so far before what the other does now. */
    private static boolean precedes(Proc earlier, Proc self) {
        Proc heir = earlier;
        for (Proc parent = heir.parent(); parent != null && heir.hasRejoined(); parent = heir.parent()) {
            heir = parent;
        }
        for (Proc at = self; at != null; at = at.parent()) {
            if (at == heir) {
                return true;
            }
        }
        return false;
    }
}

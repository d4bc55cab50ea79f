package dev.fourlink.internal.kernel.process;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one process has to do with closable channels and reserved partners. Only that process changes it, or whoever
 * starts it or ends its wait. Most processes have none.
 */
public final class Holdings {
    private final List<Holding> held = new ArrayList<>(2);

    /** The sender's or receiver's lease through which it last used a channel. */
    public @Nullable Holding inUse;

    /** Whether it has closed an end, and used none since. {@link RecentClosers} reads it from other threads. */
    volatile boolean hasJustClosed;

    /** Whether a closed channel ended its body. */
    boolean endedByClosure;

    /** The process is about to read or write through this lease. */
    public void use(Holding lease) {
        if (inUse != lease) {
            inUse = lease;
        }
        if (hasJustClosed) {
            hasJustClosed = false;
        }
    }

    public boolean contains(Holding holding) {
        return held.contains(holding);
    }

    /** It also forgets what the process no longer has, so that one which uses ever more channels does not grow. */
    public void add(Holding holding, Proc self) {
        if (!held.contains(holding)) {
            held.removeIf(earlier -> !earlier.isHeldBy(self));
            held.add(holding);
        }
    }

    /** For a process that is the caller, or is not running. */
    public void give(Holding holding) {
        held.add(holding);
    }

    /** What the process still has. */
    public List<Holding> of(Proc self) {
        return held.stream().filter(holding -> holding.isHeldBy(self)).toList();
    }

    public boolean wasEndedByClosure() {
        return endedByClosure;
    }

    void shareWith(Proc spawned) {
        for (Holding holding : held) {
            if (holding.shareWith(spawned)) {
                spawned.holdings().give(holding);
            }
        }
    }

    /** Once the run is stopping, each release is unwound, and the rest must still be tried. */
    void releaseAll(Proc self) {
        for (int last = held.size() - 1; last >= 0; last--) {
            Holding holding = held.get(last);
            if (self.parent() != null && holding.outlastsBranch()) {
                continue;
            }
            try {
                holding.release(self);
            } catch (Throwable e) {
                if (!UnwindSignal.caused(e)) {
                    self.run().fail(self, e);
                }
            }
            held.remove(last);
        }
    }

    /** For a branch that has ended. */
    void leaveTo(Proc parent) {
        held.forEach(holding -> holding.moveTo(parent));
    }
}

package dev.fourlink.internal.kernel;

import org.jcsp.lang.Alternative;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Selection} for JCSP's own {@code Alternative}, which drives it one guard at a time.
 *
 * <p>If the kernel understands every guard, the alternative is told not to wait, and the wait happens in the kernel when
 * the first guard is disabled. If some guard is JCSP's own channel or barrier, the alternative waits on its monitor, and
 * a claim wakes it there; the wait-for graph then counts the process as running.
 */
final class StockSelection {
    private static final long NANOS_A_MILLI = 1_000_000;

    private final Selection selection;
    private @Nullable Alternative alternative;
    private boolean foreignGuards;
    private boolean open;
    private @Nullable Offer chosen;

    /** The alternative to wake on a claim. Set before any guard is enabled, and read under a channel's lock. */
    private @Nullable Alternative sleepsOnMonitor;

    StockSelection(Selection selection) {
        this.selection = selection;
    }

    boolean enable(Alternative caller, Offer guard) {
        if (!open || caller != alternative) {
            begin(caller);
        }
        long earliest = selection.deadline();
        if (selection.enable(guard)) {
            // A pairing may have committed us to an earlier guard, which then wins as it is disabled.
            close(false);
            return true;
        }
        if (foreignGuards && selection.deadline() < earliest) {
            long left = selection.deadline() - selection.owner().scheduler().now();
            FourlinkBridge.setTimeout(caller, System.currentTimeMillis() + Math.ceilDiv(left, NANOS_A_MILLI) + 1);
        }
        return false;
    }

    boolean disable(Offer guard) {
        Alternative caller = alternative;
        if (open && caller != null) {
            long timeout = FourlinkBridge.timeout(caller);
            if (timeout != Long.MAX_VALUE) {
                long left = Math.min(timeout - System.currentTimeMillis(), Scheduler.NEVER / 2 / NANOS_A_MILLI);
                selection.wakeBy(selection.owner().later(left * NANOS_A_MILLI));
            }
            close(!foreignGuards && !FourlinkBridge.hasChosen(caller));
        }
        return guard == chosen;
    }

    void claimed() {
        if (sleepsOnMonitor != null) {
            FourlinkBridge.schedule(sleepsOnMonitor);
        }
    }

    private void begin(Alternative caller) {
        if (open) {
            selection.disableAll(); // the last alternative threw in mid-selection
            open = false;
        }
        if (caller != alternative) {
            inspect(caller);
        }
        selection.begin();
        open = true;
        sleepsOnMonitor = foreignGuards ? caller : null;
        if (!foreignGuards) {
            FourlinkBridge.schedule(caller);
        }
    }

    private void inspect(Alternative caller) {
        foreignGuards = false;
        for (Guard guard : FourlinkBridge.guards(caller)) {
            if (guard instanceof CSTimer) {
                selection
                        .owner()
                        .run()
                        .requireLive(
                                selection.owner(),
                                "JCSP's CSTimer, which reads the wall clock",
                                "Use dev.fourlink.csp.Timer");
            } else if (Offer.of(guard) == null) {
                selection
                        .owner()
                        .run()
                        .requireLive(
                                selection.owner(),
                                "one of JCSP's own channels or barriers in an Alternative",
                                "Take its channels from the Network");
                foreignGuards = true;
            }
        }
        alternative = caller;
    }

    private void close(boolean mayWait) {
        open = false;
        try {
            chosen = selection.finish(mayWait);
        } finally {
            sleepsOnMonitor = null;
        }
    }
}

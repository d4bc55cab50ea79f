package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Scheduler;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link AltSelection} for JCSP's own {@code Alternative}, which drives it one guard at a time.
 *
 * <p>If the kernel understands every guard, the alternative is told not to wait, and the wait happens in the kernel
 * when the first guard is disabled. If some guard is JCSP's own channel or barrier, the alternative waits on its
 * monitor, and a claim wakes it there; the wait-for graph then counts the process as running.
 *
 * <p>With the agent neither is needed: the alternative's own selection is replaced by {@link #drive}.
 */
public final class JcspAltAdapter {
    private static final long NANOS_A_MILLI = 1_000_000;

    private final AltSelection selection;
    private @Nullable Alternative alternative;
    private boolean foreignGuards;
    private boolean open;
    private boolean driving;
    private @Nullable KernelGuard chosen;

    /** The alternative to wake on a claim. Set before any guard is enabled, and read under a channel's lock. */
    private @Nullable Alternative sleepsOnMonitor;

    JcspAltAdapter(AltSelection selection) {
        this.selection = selection;
    }

    /**
     * Does the whole of an alternative's selection, preferring guards from {@code first} on. Each is still enabled
     * through JCSP's protocol, so that guards which wrap others work.
     */
    public int drive(Alternative caller, Guard[] guards, boolean @Nullable [] preconditions, int first) {
        noteRace();
        driving = true;
        try {
            int selected = -1;
            while (selected < 0) {
                selected = driveOnce(caller, guards, preconditions, first);
            }
            return selected;
        } catch (RuntimeException | Error e) {
            if (selection.owner().isWaiting()) {
                selection.disableAll(); // a guard threw as it was enabled
            }
            throw e;
        } finally {
            driving = false;
        }
    }

    /** Says that the guard being enabled belongs to an outside thread, which cannot claim us, and so must be polled. */
    public void pollForeignGuard() {
        if (driving) {
            selection.wakeBy(selection.owner().later(NANOS_A_MILLI));
        }
    }

    private int driveOnce(Alternative caller, Guard[] guards, boolean @Nullable [] preconditions, int first) {
        selection.begin();
        int tried = 0;
        boolean ready = false;
        for (; tried < guards.length && !ready; tried++) {
            int at = (first + tried) % guards.length;
            if (preconditions == null || preconditions[at]) {
                KernelGuard own = KernelGuard.of(guards[at]);
                ready = own != null ? selection.enable(own) : FourlinkBridge.enable(guards[at], caller);
            }
        }
        chosen = selection.finish(!ready);
        int selected = -1;
        for (int i = tried - 1; i >= 0; i--) {
            int at = (first + i) % guards.length;
            if (preconditions == null || preconditions[at]) {
                KernelGuard own = KernelGuard.of(guards[at]);
                selected = (own != null ? own == chosen : FourlinkBridge.disable(guards[at])) ? at : selected;
            }
        }
        return selected;
    }

    boolean enable(Alternative caller, KernelGuard guard) {
        if (driving) {
            return selection.enable(guard);
        }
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

    boolean disable(KernelGuard guard) {
        Alternative caller = alternative;
        if (open && caller != null) {
            long timeout = FourlinkBridge.timeout(caller);
            if (timeout != Long.MAX_VALUE) {
                long left = Math.min(timeout - System.currentTimeMillis(), Scheduler.NEVER / 2 / NANOS_A_MILLI);
                selection.wakeBy(selection.owner().later(left * NANOS_A_MILLI));
            }
            boolean skipIsReady = FourlinkBridge.hasChosen(caller);
            if (skipIsReady && selection.owner().run().isExplored()) {
                selection.enable(KernelGuard.SKIP); // so that the scheduler knows of that choice
            }
            close(!foreignGuards && !skipIsReady);
        }
        return guard == chosen;
    }

    void claimed() {
        if (sleepsOnMonitor != null) {
            FourlinkBridge.schedule(sleepsOnMonitor);
        }
    }

    private void noteRace() {
        selection.owner().run().costs().noteRace(selection.owner());
    }

    private void begin(Alternative caller) {
        noteRace();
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
                                "Add the agent (-javaagent:fourlink.jar), use dev.fourlink.csp.Timer");
            } else if (KernelGuard.of(guard) == null) {
                selection
                        .owner()
                        .run()
                        .requireLive(
                                selection.owner(),
                                "one of JCSP's own channels or barriers in an Alternative",
                                "Add the agent (-javaagent:fourlink.jar), take its channels from the Network");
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

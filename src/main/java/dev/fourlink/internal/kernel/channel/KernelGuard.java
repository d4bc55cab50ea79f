package dev.fourlink.internal.kernel.channel;

import dev.fourlink.grid.Cost;
import dev.fourlink.internal.kernel.process.AltCost;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.List;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jcsp.lang.Skip;
import org.jcsp.lang.Stop;
import org.jspecify.annotations.Nullable;

/** A guard, as the kernel sees it. */
public abstract class KernelGuard implements FourlinkBridge.Hook {
    public static final KernelGuard SKIP = new Constant(true);
    static final KernelGuard STOP = new Constant(false);

    KernelGuard() {}

    /** The kernel's form of a guard, or null for one that only JCSP's own {@code Alternative} can wait on. */
    public static @Nullable KernelGuard of(Guard guard) {
        FourlinkBridge.Hook hook = FourlinkBridge.hookOf(guard);
        if (hook instanceof KernelGuard offer) {
            return offer;
        }
        if (hook instanceof Lease lease) {
            return lease.end();
        }
        return guard instanceof Skip ? SKIP : guard instanceof Stop ? STOP : null;
    }

    /**
     * The same, but it throws for such a guard, and for senders and receivers of several runs. The user is named as in
     * {@code an Alt}.
     */
    public static KernelGuard[] allOf(List<? extends Guard> guards, String user) {
        var own = new KernelGuard[guards.size()];
        ChannelEnd leased = null;
        for (int i = 0; i < own.length; i++) {
            own[i] = require(guards.get(i), user);
            if (FourlinkBridge.hookOf(guards.get(i)) instanceof Lease lease) {
                if (leased != null
                        && leased.channel().run() != lease.end().channel().run()) {
                    throw new IllegalArgumentException(user + " cannot wait at both '" + leased.name() + "' and '"
                            + lease.end().name() + "', as they belong to different runs; give each a thread");
                }
                leased = lease.end();
            }
        }
        return own;
    }

    private static KernelGuard require(Guard guard, String user) {
        KernelGuard own = of(guard);
        if (own == null) {
            throw new IllegalArgumentException(user
                    + " takes a network's channel and barrier ends, dev.fourlink.csp.Timer and Skip, not "
                    + guard.getClass().getName() + "; JCSP's Alternative can mix them with JCSP's own guards");
        }
        return own;
    }

    /** The calling process. */
    public Proc caller() {
        return Proc.current("an ALT with no channel");
    }

    /** Says whether the guard is ready; if not, arranges for the selection to be claimed when it is. */
    abstract boolean enable(AltSelection selection);

    /** Undoes {@link #enable}, and says whether the guard is ready now. */
    abstract boolean disable(AltSelection selection);

    /**
     * Makes sure of a guard that has been chosen, once all are disabled. It fails if a rival has taken the partner, or
     * if another host refuses. Only for another host does it block.
     */
    boolean confirm(AltSelection selection) {
        return true;
    }

    /** For a manual scheduler: adds the moves in which the selection takes this guard. */
    abstract void addChoices(AltSelection selection, List<ScheduleMove> moves);

    /** For a manual scheduler: whether the guard is ready however late any partner is. */
    boolean isSurelyReady(Proc waiter) {
        return false;
    }

    /** The channel or barrier that it belongs to, or else an object that nothing depends on. */
    Object object() {
        return new Object();
    }

    /** What a schedule calls it. */
    public abstract String name();

    void chargeEnable(Proc owner, boolean ready) {
        owner.run().costs().charge(owner, ready ? Cost.ENABLE_READY : Cost.ENABLE);
    }

    void chargeDisable(Proc owner) {
        owner.run().costs().charge(owner, Cost.DISABLE);
    }

    /** Whether an outside thread may still choose it once the run has ended. */
    boolean outlastsRun() {
        return false;
    }

    @Override
    public final boolean enableIn(Alternative alternative) {
        return AltSelection.of(caller()).jcspAdapter().enable(alternative, this);
    }

    @Override
    public final boolean disableIn() {
        return AltSelection.of(caller()).jcspAdapter().disable(this);
    }

    private static final class Constant extends KernelGuard {
        private final boolean ready;

        Constant(boolean ready) {
            this.ready = ready;
        }

        @Override
        boolean enable(AltSelection selection) {
            return ready;
        }

        @Override
        boolean disable(AltSelection selection) {
            return ready;
        }

        @Override
        void addChoices(AltSelection selection, List<ScheduleMove> moves) {
            if (ready) {
                moves.add(selection.choosing(this, () -> {}));
            }
        }

        @Override
        boolean isSurelyReady(Proc waiter) {
            return ready;
        }

        @Override
        public String name() {
            return ready ? "skip" : "stop";
        }

        @Override
        void chargeEnable(Proc owner, boolean isReady) {
            if (ready) {
                owner.run().costs().charge(owner, AltCost.SKIP_ENABLE);
            } else {
                super.chargeEnable(owner, false);
            }
        }

        @Override
        void chargeDisable(Proc owner) {
            if (ready) {
                owner.run().costs().charge(owner, AltCost.SKIP_DISABLE);
            } else {
                super.chargeDisable(owner);
            }
        }
    }
}

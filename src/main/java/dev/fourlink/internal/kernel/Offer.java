package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;
import java.util.List;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jcsp.lang.Skip;
import org.jcsp.lang.Stop;
import org.jspecify.annotations.Nullable;

/** A guard, as the kernel sees it. */
public abstract class Offer implements FourlinkBridge.Hook {
    static final Offer SKIP = new Constant(true);
    static final Offer STOP = new Constant(false);

    Offer() {}

    /** The kernel's form of a guard, or null for one that only JCSP's own {@code Alternative} can wait on. */
    public static @Nullable Offer of(Guard guard) {
        if (FourlinkBridge.hookOf(guard) instanceof Offer offer) {
            return offer;
        }
        return guard instanceof Skip ? SKIP : guard instanceof Stop ? STOP : null;
    }

    /** The calling process. */
    public Proc caller() {
        return Proc.current("an ALT with no channel");
    }

    /** Says whether the guard is ready; if not, arranges for the selection to be claimed when it is. */
    abstract boolean enable(Selection selection);

    /** Undoes {@link #enable}, and says whether the guard is ready now. */
    abstract boolean disable(Selection selection);

    /** Makes sure of a guard that has been chosen, once all are disabled. Only one whose partner is on another host blocks, or can fail. */
    boolean confirm(Proc owner) {
        return true;
    }

    /** For a manual scheduler: adds the moves in which the selection takes this guard. */
    abstract void addChoices(Selection selection, List<Move> moves);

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
        owner.scheduler().charge(owner, ready ? Cost.ENABLE_READY : Cost.ENABLE);
    }

    void chargeDisable(Proc owner) {
        owner.scheduler().charge(owner, Cost.DISABLE);
    }

    /** Whether an outside thread may still choose it once the run has ended. */
    boolean outlastsRun() {
        return false;
    }

    @Override
    public final boolean enableIn(Alternative alternative) {
        return caller().selection().stock().enable(alternative, this);
    }

    @Override
    public final boolean disableIn() {
        return caller().selection().stock().disable(this);
    }

    private static final class Constant extends Offer {
        private final boolean ready;

        Constant(boolean ready) {
            this.ready = ready;
        }

        @Override
        boolean enable(Selection selection) {
            return ready;
        }

        @Override
        boolean disable(Selection selection) {
            return ready;
        }

        @Override
        void addChoices(Selection selection, List<Move> moves) {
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
                owner.scheduler().charge(owner, AltCost.SKIP_ENABLE);
            } else {
                super.chargeEnable(owner, false);
            }
        }

        @Override
        void chargeDisable(Proc owner) {
            if (ready) {
                owner.scheduler().charge(owner, AltCost.SKIP_DISABLE);
            } else {
                super.chargeDisable(owner);
            }
        }
    }
}

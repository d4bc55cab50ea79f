package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A process's ALT: enable guards in order until one is ready, wait if none is, disable them, and take the first that is
 * ready. As in occam, an ALT moves no data. It only finds a partner that is committed, and the read or write that
 * follows is an ordinary one.
 *
 * <p>Two ALTs that meet on a channel, one with an output guard, are not committed, so they are <em>paired</em>: both
 * are claimed in one step, and each must then take that guard.
 *
 * <p>Only the owner touches the fields, but for {@link #paired}, which is written under the owner's latch.
 */
public final class Selection implements Wait {
    private final Proc owner;
    private final Scheduler scheduler;
    private Offer[] enabled = {Offer.STOP, Offer.STOP};
    private int count;
    private boolean ready;
    private long deadline;
    private @Nullable Offer paired;
    private @Nullable StockSelection stock;

    Selection(Proc owner) {
        this.owner = owner;
        this.scheduler = owner.scheduler();
    }

    /**
     * Waits for a guard whose precondition holds, and returns its index. Guards are preferred in order, from {@code
     * first} round to the one before it.
     */
    public int select(Offer[] guards, boolean @Nullable [] preconditions, int first) {
        begin();
        for (int i = 0, at = first; i < guards.length; i++, at = after(at, guards)) {
            if ((preconditions == null || preconditions[at]) && enable(guards[at])) {
                break;
            }
        }
        Offer chosen = finish(true);
        int at = first;
        while (guards[at] != chosen || (preconditions != null && !preconditions[at])) {
            at = after(at, guards);
        }
        return at;
    }

    private static int after(int index, Offer[] guards) {
        return index + 1 == guards.length ? 0 : index + 1;
    }

    void begin() {
        owner.checkpoint();
        count = 0;
        ready = false;
        deadline = Scheduler.NEVER;
        paired = null;
        scheduler.charge(owner, Cost.ALT_BEGIN);
        owner.enter(WaitState.ENABLING, this);
    }

    boolean enable(Offer guard) {
        if (count == enabled.length) {
            enabled = Arrays.copyOf(enabled, 2 * count);
        }
        enabled[count++] = guard;
        ready = guard.enable(this);
        scheduler.charge(owner, guard.enableCost(ready));
        return ready;
    }

    /** Waits if need be and allowed, disables every guard, and returns the choice. That is null only if it may not wait, or was woken by a deadline that belongs to no guard. */
    @Nullable
    Offer finish(boolean mayWait) {
        boolean timed = deadline != Scheduler.NEVER;
        boolean waits = mayWait && !ready && owner.sleepIn(timed ? WaitState.TIMED : WaitState.BLOCKED);
        if (waits) {
            scheduler.charge(owner, timed ? Cost.TIMER_ALT_WAIT : Cost.ALT_WAIT);
        } else {
            scheduler.charge(owner, timed ? Cost.TIMER_ALT_READY : Cost.ALT_READY);
        }
        boolean cancelled = waits && !owner.await(deadline);
        Offer chosen = disableAll();
        if (cancelled && chosen == null) {
            throw owner.cancellation();
        }
        if (chosen == null && mayWait && scheduler.now() < deadline) {
            return again(); // the partner that claimed us was interrupted, and withdrew
        }
        if (!waits && !(chosen instanceof End)) {
            scheduler.polled(owner);
        }
        scheduler.charge(owner, Cost.ALT_END);
        scheduler.settle(owner);
        return chosen;
    }

    private @Nullable Offer again() {
        Offer[] guards = Arrays.copyOf(enabled, count);
        long time = deadline;
        begin();
        wakeBy(time);
        for (Offer guard : guards) {
            if (enable(guard)) {
                break;
            }
        }
        return finish(true);
    }

    @Nullable
    Offer disableAll() {
        if (owner.latch()) {
            owner.release();
        }
        Offer chosen = paired;
        for (int i = 0; i < count; i++) {
            scheduler.charge(owner, enabled[i].disableCost());
            if (enabled[i].disable(this) && chosen == null) {
                chosen = enabled[i];
            }
        }
        return chosen;
    }

    Proc owner() {
        return owner;
    }

    long deadline() {
        return deadline;
    }

    void wakeBy(long time) {
        deadline = Math.min(deadline, Math.min(time, Scheduler.NEVER - 1));
    }

    StockSelection stock() {
        StockSelection mine = stock;
        if (mine == null) {
            mine = new StockSelection(this);
            stock = mine;
        }
        return mine;
    }

    /**
     * Tells the ALT that one of its guards is ready. Call it under the lock of that guard's channel.
     *
     * @return the owner, if the caller must resume it after unlocking
     */
    @Nullable
    Proc claim() {
        return owner.latch() ? releaseOwner() : null;
    }

    /**
     * Commits this ALT, which is the caller's, and another to the two ends of one channel, under its lock. Fails if
     * either has been claimed.
     */
    Pairing pair(End mine, Selection other, End theirs) {
        boolean mineFirst = threadId(owner) < threadId(other.owner);
        Proc first = mineFirst ? owner : other.owner;
        if (!first.latch()) {
            return Pairing.FAILED;
        }
        if (!(mineFirst ? other.owner : owner).latch()) {
            first.unlatch();
            return Pairing.FAILED;
        }
        paired = mine;
        other.paired = theirs;
        owner.release();
        return other.releaseOwner() == null ? Pairing.DONE : Pairing.RESUME_OTHER;
    }

    enum Pairing {
        FAILED,
        DONE,
        RESUME_OTHER
    }

    private @Nullable Proc releaseOwner() {
        boolean asleep = owner.releaseLatched();
        if (stock != null) {
            stock.claimed();
        }
        return asleep ? owner : null;
    }

    private static long threadId(Proc process) {
        Thread thread = process.thread();
        return thread == null ? 0 : thread.threadId();
    }

    @Override
    public String operation() {
        return "alt";
    }

    @Override
    public List<End> ends() {
        Offer[] seen = enabled;
        var ends = new ArrayList<End>();
        for (int i = Math.min(count, seen.length) - 1; i >= 0; i--) {
            if (seen[i] instanceof End end) {
                ends.add(end);
            }
        }
        return ends.reversed();
    }
}

package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;
import java.util.List;

/** A timer guard, ready from a set time or from a set while after its ALT began. One process uses it at a time. */
public final class Alarm extends Offer {
    static final String NAME = "a timer";

    private long setting;
    private boolean relative;
    private long deadline;

    public void setTime(long nanos) {
        setting = nanos;
        relative = false;
    }

    public void setTimeout(long nanos) {
        setting = nanos;
        relative = true;
    }

    @Override
    public Proc caller() {
        return Proc.current("a Timer");
    }

    @Override
    boolean enable(Selection selection) {
        if (!selection.retrying) {
            deadline = relative ? selection.owner().later(setting) : setting;
        }
        selection.wakeBy(deadline);
        return disable(selection);
    }

    @Override
    boolean disable(Selection selection) {
        return selection.owner().scheduler().now() >= deadline;
    }

    @Override
    void addChoices(Selection selection, List<Move> moves) {
        Proc owner = selection.owner();
        moves.add(selection.choosing(this, () -> owner.scheduler().skipTo(owner, deadline)));
    }

    @Override
    boolean isSurelyReady(Proc waiter) {
        return waiter.scheduler().clock(waiter) >= deadline;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    void chargeEnable(Proc owner, boolean ready) {
        owner.scheduler().charge(owner, Cost.TIMER_ENABLE);
    }

    @Override
    void chargeDisable(Proc owner) {
        owner.scheduler().charge(owner, Cost.TIMER_DISABLE);
    }
}

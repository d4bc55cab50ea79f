package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;

/** A timer guard, ready from a set time or from a set while after its ALT began. One process uses it at a time. */
public final class Alarm extends Offer {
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
        deadline = relative ? selection.owner().later(setting) : setting;
        selection.wakeBy(deadline);
        return disable(selection);
    }

    @Override
    boolean disable(Selection selection) {
        return selection.owner().scheduler().now() >= deadline;
    }

    @Override
    Cost enableCost(boolean ready) {
        return Cost.TIMER_ENABLE;
    }

    @Override
    Cost disableCost() {
        return Cost.TIMER_DISABLE;
    }
}

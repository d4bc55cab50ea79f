package dev.fourlink.internal.kernel.channel;

import dev.fourlink.grid.Cost;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A timer guard, ready from a set time or from a set while after its ALT began. One process uses it at a time. */
public final class TimerGuard extends KernelGuard {

    private long setting;
    private boolean relative;
    private long deadline;

    /** The selection for which the deadline was set. */
    private @Nullable AltSelection armedBy;

    private int armedIn;

    static TimerGuard after(long nanos) {
        var timer = new TimerGuard();
        timer.setTimeout(nanos);
        return timer;
    }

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
    boolean enable(AltSelection selection) {
        if (!relative || armedBy != selection || armedIn != selection.number()) {
            armedBy = selection;
            armedIn = selection.number();
            deadline = relative ? selection.owner().later(setting) : setting;
        }
        selection.wakeBy(deadline);
        return disable(selection);
    }

    @Override
    boolean disable(AltSelection selection) {
        Proc owner = selection.owner();
        return owner.scheduler().now() >= deadline && !owner.run().explorer().readsStates();
    }

    @Override
    void addChoices(AltSelection selection, List<ScheduleMove> moves) {
        Proc owner = selection.owner();
        moves.add(selection.choosing(this, () -> owner.run().explorer().skipTo(owner, deadline)));
    }

    @Override
    boolean isSurelyReady(Proc waiter) {
        return waiter.scheduler().clock(waiter) >= deadline
                && !waiter.run().explorer().readsStates();
    }

    @Override
    public String name() {
        return ScheduleMove.TIMER;
    }

    @Override
    void chargeEnable(Proc owner, boolean ready) {
        owner.run().costs().charge(owner, Cost.TIMER_ENABLE);
    }

    @Override
    void chargeDisable(Proc owner) {
        owner.run().costs().charge(owner, Cost.TIMER_DISABLE);
    }
}

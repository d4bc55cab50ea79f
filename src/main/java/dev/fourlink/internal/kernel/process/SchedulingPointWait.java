package dev.fourlink.internal.kernel.process;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Under a manual scheduler, a wait for leave to do something. With no object it affects nobody else.
 *
 * @param sleep whether it stands for a sleep, which an interrupt ends
 */
record SchedulingPointWait(String action, @Nullable Object object, boolean sleep) implements Wait {
    @Override
    public String operation() {
        return "step";
    }

    @Override
    public void addMoves(Proc waiter, List<ScheduleMove> moves) {
        if (!sleep || !waiter.isInterrupted()) {
            List<Object> objects = object == null ? List.of() : List.of(object);
            moves.add(new ScheduleMove(
                    ScheduleMove.Kind.STEP, List.of(waiter), 0, action, objects, object == null, waiter::wake));
        }
    }

    @Override
    public boolean mayBeInterrupted(Proc waiter) {
        return sleep;
    }
}

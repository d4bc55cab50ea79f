package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.List;
import java.util.function.LongSupplier;

/** Follows a list of choices, each taken modulo the number of moves on offer. After the last, the moves take turns. */
final class ChosenWalk extends RecordingPolicy {
    private static final int MOST_STEPS_AFTERWARDS = 10_000;

    private final List<Integer> choices;
    private int step;

    ChosenWalk(List<Integer> choices, long deadline) {
        super(choices.size() + MOST_STEPS_AFTERWARDS, deadline);
        this.choices = choices;
        draws = new Draws(choices.hashCode());
    }

    @Override
    ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state) {
        int choice = step < choices.size() ? choices.get(step) : step - choices.size();
        step++;
        return moves.get(choice % moves.size());
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one schedule exactly, and tells it in words. */
final class ReplayPolicy extends RecordingPolicy {
    private final int length;
    private final BiFunction<Integer, List<ScheduleMove>, @Nullable ScheduleMove> script;
    private final List<String> told = new ArrayList<>();
    private boolean stoppedAtItsEnd;

    private ReplayPolicy(int length, BiFunction<Integer, List<ScheduleMove>, @Nullable ScheduleMove> script) {
        super(Integer.MAX_VALUE, ScheduleSearch.never());
        this.length = length;
        this.script = script;
    }

    static ReplayPolicy of(long[] schedule) {
        return new ReplayPolicy(schedule.length, (step, moves) -> Moves.withId(moves, schedule[step]));
    }

    static ReplayPolicy of(ReplayToken token) {
        return new ReplayPolicy(token.length(), token::move);
    }

    /** For a program that does not repeat itself: any schedule, of at most this many steps. */
    static ReplayPolicy atRandom(int length, SplittableRandom random) {
        return new ReplayPolicy(length, (_, moves) -> moves.get(random.nextInt(moves.size())));
    }

    @Override
    @Nullable
    ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state) {
        stoppedAtItsEnd = told.size() == length;
        ScheduleMove move = stoppedAtItsEnd ? null : script.apply(told.size(), moves);
        if (move != null) {
            told.add(Moves.tell(move));
        }
        return move;
    }

    @Override
    public boolean looksBefore(int step) {
        return step == length;
    }

    /** Whether the run made all of the schedule's moves. */
    boolean fitted() {
        return told.size() == length;
    }

    /** Whether the run could have gone on when the schedule ran out. */
    boolean stoppedAtItsEnd() {
        return stoppedAtItsEnd;
    }

    List<String> steps() {
        return told;
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one schedule exactly, and tells it in words. */
final class Replay extends Recording {
    private final int length;
    private final BiFunction<Integer, List<Move>, @Nullable Move> script;
    private final List<String> told = new ArrayList<>();
    private boolean stoppedAtItsEnd;

    private Replay(int length, BiFunction<Integer, List<Move>, @Nullable Move> script) {
        super(Integer.MAX_VALUE, Search.never());
        this.length = length;
        this.script = script;
    }

    static Replay of(long[] schedule) {
        return new Replay(schedule.length, (step, moves) -> Moves.withId(moves, schedule[step]));
    }

    static Replay of(ReplayToken token) {
        return new Replay(token.length(), token::move);
    }

    /** For a program that does not repeat itself: any schedule, of at most this many steps. */
    static Replay atRandom(int length, SplittableRandom random) {
        return new Replay(length, (_, moves) -> moves.get(random.nextInt(moves.size())));
    }

    @Override
    @Nullable
    Move pick(List<Move> moves, LongSupplier state) {
        stoppedAtItsEnd = told.size() == length;
        Move move = stoppedAtItsEnd ? null : script.apply(told.size(), moves);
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

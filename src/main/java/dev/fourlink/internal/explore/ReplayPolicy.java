package dev.fourlink.internal.explore;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one schedule exactly, and tells it in words. */
final class ReplayPolicy extends RecordingPolicy {
    private final int length;
    private final BiFunction<Integer, List<ScheduleMove>, @Nullable ScheduleMove> script;
    private final List<String> told = new ArrayList<>();
    /** The draws that were chosen since the last move, in words. */
    private final List<String> drawn = new ArrayList<>();

    private Set<Long> stuck = Set.of();
    private boolean stoppedAtItsEnd;

    private ReplayPolicy(int length, BiFunction<Integer, List<ScheduleMove>, @Nullable ScheduleMove> script) {
        super(Integer.MAX_VALUE, ScheduleSearch.never());
        this.length = length;
        this.script = script;
    }

    /** The processes with these identities are known to be stuck at its end. */
    static ReplayPolicy of(long[] schedule, Draws draws, Set<Long> stuck) {
        var replay = new ReplayPolicy(schedule.length, (step, moves) -> Moves.withId(moves, schedule[step]));
        replay.draws = draws;
        replay.stuck = stuck;
        return replay;
    }

    static ReplayPolicy of(ReplayToken token) {
        var replay = new ReplayPolicy(token.length(), token::move);
        token.draws().ifPresent(draws -> replay.draws = draws);
        replay.stuck = token.stuck();
        return replay;
    }

    /** For a program that does not repeat itself: any schedule, of at most this many steps. */
    static ReplayPolicy atRandom(int length, SplittableRandom random) {
        return new ReplayPolicy(length, (_, moves) -> moves.get(random.nextInt(moves.size())));
    }

    @Override
    @Nullable
    ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state) {
        tellDraws();
        stoppedAtItsEnd = told.size() == length;
        ScheduleMove move = stoppedAtItsEnd ? null : script.apply(told.size(), moves);
        if (move != null) {
            told.add(Moves.tell(move));
        }
        return move;
    }

    @Override
    public boolean looksBefore(int step) {
        return step == length && stuck.isEmpty();
    }

    @Override
    public boolean knowsStuck(Proc process) {
        return stoppedAtItsEnd && stuck.contains(process.identity());
    }

    @Override
    public Number draw(Proc process, String site, double origin, double bound) {
        Number number = super.draw(process, site, origin, bound);
        if (number instanceof Double chosen) {
            drawn.add(process.name() + " draws " + Quantities.plain(chosen));
        }
        return number;
    }

    /** Whether the run made all of the schedule's moves. */
    boolean fitted() {
        return told.size() == length;
    }

    /** Whether the run could have gone on when the schedule ran out. */
    boolean stoppedAtItsEnd() {
        return stoppedAtItsEnd;
    }

    /** Draws before the first move are told with that one. */
    private void tellDraws() {
        if (!drawn.isEmpty() && !told.isEmpty()) {
            told.set(told.size() - 1, told.getLast() + " (" + String.join("; ", drawn) + ")");
            drawn.clear();
        }
    }

    List<String> steps() {
        tellDraws();
        return told;
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The exhaustive search. A run cannot be wound back, so each schedule is a fresh run that repeats the last as far as
 * its deepest choice with an untried move.
 *
 * <p>Three things cut it down. Safe moves (see {@link RaceSet}) are made at once. A state that was seen before is not
 * explored again. And a move that has been tried goes to sleep for its siblings until something happens that does not
 * commute with it; these are Godefroid's sleep sets, which are kept with each state so that a second visit tries just
 * what the first left asleep.
 */
final class DepthFirstSearch {
    private static final int MOST_STEPS = 4_000_000;
    private static final int MOST_CHOICES = 20_000;
    private static final long[] NONE = {};

    /** A state with a choice: the moves asleep there, those to try, and which of those is being tried. */
    private static final class Choice {
        final long state;
        final long[] asleep;
        final long[] toTry;
        int trying;

        Choice(long state, long[] asleep, long[] toTry) {
            this.state = state;
            this.asleep = asleep;
            this.toTry = toTry;
        }
    }

    private final RaceSet races;
    private final boolean reduced;
    private final List<Choice> path = new ArrayList<>();
    private final Map<Long, long[]> asleepAt = new HashMap<>();
    private boolean unrepeatable;
    private boolean endless;

    /** Unless {@code reduced}, it tries every move everywhere, which is for testing the reductions. */
    DepthFirstSearch(RaceSet races, boolean reduced) {
        this.races = races;
        this.reduced = reduced;
    }

    /** Whether a run did something else than it had before under the same schedule. */
    boolean metUnrepeatableRun() {
        return unrepeatable;
    }

    boolean metEndlessRun() {
        return endless;
    }

    /** The policy for the next run. */
    RecordingPolicy next(long deadline) {
        return new Descent(deadline);
    }

    /** Turns to the next schedule after a run, and returns false if there is none. */
    boolean advance() {
        while (!path.isEmpty() && ++path.getLast().trying == path.getLast().toTry.length) {
            path.removeLast();
        }
        return !path.isEmpty();
    }

    private static boolean holds(long[] ids, long id) {
        for (long held : ids) {
            if (held == id) {
                return true;
            }
        }
        return false;
    }

    private final class Descent extends RecordingPolicy {
        private int depth;
        private long[] asleep = NONE;

        Descent(long deadline) {
            super(MOST_STEPS, deadline);
        }

        @Override
        @Nullable
        ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state) {
            ScheduleMove safe = reduced ? races.firstSafe(moves) : null;
            if (safe != null) {
                return safe;
            }
            endless |= depth == MOST_CHOICES;
            long hash = state.getAsLong();
            if (endless || (depth == path.size() && !open(moves, hash))) {
                return null;
            }
            Choice choice = path.get(depth++);
            ScheduleMove move = Moves.withId(moves, choice.toTry[choice.trying]);
            if (move == null || choice.state != hash) {
                unrepeatable = true;
                return null;
            }
            if (reduced && depth == path.size()) {
                asleep = LongStream.concat(Arrays.stream(choice.asleep), Arrays.stream(choice.toTry, 0, choice.trying))
                        .filter(id -> Moves.commute(Objects.requireNonNullElse(Moves.withId(moves, id), move), move))
                        .toArray();
            }
            return move;
        }

        /** Adds a choice for a state at the end of the path, unless there is nothing to try there. */
        private boolean open(List<ScheduleMove> moves, long hash) {
            long[] before = reduced ? asleepAt.get(hash) : null;
            long[] stillAsleep = before == null
                    ? asleep
                    : Arrays.stream(before).filter(id -> holds(asleep, id)).toArray();
            long[] toTry = moves.stream()
                    .mapToLong(ScheduleMove::id)
                    .filter(id -> !holds(asleep, id) && (before == null || holds(before, id)))
                    .toArray();
            if (reduced) {
                asleepAt.put(hash, stillAsleep.length == 0 ? NONE : stillAsleep);
            }
            return toTry.length > 0 && path.add(new Choice(hash, stillAsleep, toTry));
        }
    }
}

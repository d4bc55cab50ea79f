package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** One random schedule. Safe moves mostly go first, but not always, as some process may have no end of them. */
final class RandomWalk extends RecordingPolicy {
    private static final int ONE_IN_THIS_MANY_IS_ANY = 16;

    private final RaceSet races;
    private final SplittableRandom random;

    /**
     * Every other walk tends to the first or the last move on offer, since some faults need one process to get far
     * ahead.
     */
    private final int bias;

    RandomWalk(RaceSet races, SplittableRandom random, int mostSteps, long deadline) {
        super(mostSteps, deadline);
        this.races = races;
        this.random = random;
        draws = new Draws(random.nextLong());
        bias = random.nextBoolean() ? 0 : random.nextInt(-9, 10);
    }

    @Override
    ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state) {
        ScheduleMove safe = races.firstSafe(moves);
        if (safe != null && random.nextInt(ONE_IN_THIS_MANY_IS_ANY) != 0) {
            return safe;
        }
        if (random.nextInt(10) < Math.abs(bias)) {
            return bias > 0 ? moves.getFirst() : moves.getLast();
        }
        return moves.get(random.nextInt(moves.size()));
    }

    @Override
    public boolean isFair() {
        return true;
    }
}

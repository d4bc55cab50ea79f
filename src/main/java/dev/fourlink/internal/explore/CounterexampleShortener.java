package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shorter schedule to the same kind of fault: by fresh random walks, and then by leaving out stretches of
 * the best so far.
 */
final class CounterexampleShortener {
    private static final int WALKS = 200;
    private static final int MOST_CUTS = 600;
    private static final int LONGEST_LOOKED_AT_EVERY_STEP = 2000;

    /** Effort is counted in steps, not time, so that the result is the same on every computer. */
    private static final long MOST_STEPS_IN_ALL = 300_000;

    private final ScheduleRunner runner;
    private final RunEnding fault;
    private final Draws draws;
    private final long deadline;
    private long[] best;
    private long stepsLeft = MOST_STEPS_IN_ALL;

    private CounterexampleShortener(ScheduleRunner runner, RunEnding fault, RecordingPolicy found, long deadline) {
        this.deadline = deadline;
        this.runner = runner;
        this.fault = fault;
        best = found.schedule();
        draws = found.draws;
    }

    /** It gives up at the deadline, which is on the clock of {@link System#nanoTime}. */
    static long[] shorten(
            ScheduleRunner runner, RunEnding fault, RecordingPolicy found, SplittableRandom random, long deadline) {
        var shortener = new CounterexampleShortener(runner, fault, found, deadline);
        shortener.attempt(shortener.new Following(shortener.best));
        for (int walk = 0;
                walk < WALKS && shortener.stepsLeft > MOST_STEPS_IN_ALL / 2 && shortener.best.length > 0;
                walk++) {
            shortener.attempt(new RandomWalk(runner.races, random, shortener.best.length - 1, ScheduleSearch.never()));
        }
        shortener.cut();
        return shortener.best;
    }

    private void cut() {
        int cuts = 0;
        for (int size = best.length / 2; size > 0; size /= 2) {
            for (int from = 0; from < best.length && stepsLeft > 0 && cuts++ < MOST_CUTS; ) {
                long[] rest = LongStream.concat(
                                Arrays.stream(best, 0, from),
                                Arrays.stream(best).skip((long) from + size))
                        .toArray();
                from += attempt(new Following(rest)) ? 0 : size;
            }
        }
    }

    private boolean attempt(RecordingPolicy policy) {
        policy.draws = draws;
        RunEnding ending = runner.run(policy);
        long[] schedule = policy.schedule();
        stepsLeft = System.nanoTime() - deadline > 0 ? 0 : stepsLeft - schedule.length - 1;
        boolean better = schedule.length < best.length && isSameFault(ending);
        if (better) {
            best = schedule;
        }
        return better;
    }

    private boolean isSameFault(RunEnding ending) {
        return fault instanceof RunEnding.Failed first
                ? ending instanceof RunEnding.Failed again
                        && again.cause().getClass() == first.cause().getClass()
                : ending instanceof RunEnding.Deadlocked;
    }

    /** Makes those of the wanted moves that are possible when their turn comes, and then any. */
    private final class Following extends RecordingPolicy {
        private final long[] wanted;
        private int next;

        Following(long[] wanted) {
            super(best.length, ScheduleSearch.never());
            this.wanted = wanted;
        }

        @Override
        @Nullable
        ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state) {
            while (next < wanted.length) {
                ScheduleMove move = Moves.withId(moves, wanted[next++]);
                if (move != null) {
                    return move;
                }
            }
            return moves.getFirst();
        }

        /** A deadlock is taken to be over once the wanted moves are, so that it shows all who get stuck. */
        @Override
        public boolean looksBefore(int step) {
            return (next == wanted.length && best.length <= LONGEST_LOOKED_AT_EVERY_STEP) || super.looksBefore(step);
        }
    }
}

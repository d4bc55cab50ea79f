package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * A random schedule of any length. Time-outs are rare in it, so that a watchdog cannot make messages faster than they
 * are read.
 */
record LongRandomWalk(SplittableRandom random) implements SchedulingPolicy {
    private static final int ONE_IN_THIS_MANY_MAY_TIME_OUT = 64;

    @Override
    public ScheduleMove choose(List<ScheduleMove> moves, LongSupplier state) {
        List<ScheduleMove> others = random.nextInt(ONE_IN_THIS_MANY_MAY_TIME_OUT) == 0
                ? moves
                : moves.stream().filter(move -> !move.isTimeOut()).toList();
        List<ScheduleMove> choices = others.isEmpty() ? moves : others;
        return choices.get(random.nextInt(choices.size()));
    }

    @Override
    public boolean looksBefore(int step) {
        return false;
    }
}

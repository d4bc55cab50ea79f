package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A policy that remembers its moves, and stops after a number of them or at a time. */
abstract class RecordingPolicy implements SchedulingPolicy {
    private static final int STEPS_BETWEEN_LOOKS = 1024;

    private final int mostSteps;
    private final long deadline;
    private long[] made = new long[64];
    private int[] positions = new int[64];
    private int length;
    private boolean cutShort;

    /** The deadline is on the clock of {@link System#nanoTime}. */
    RecordingPolicy(int mostSteps, long deadline) {
        this.mostSteps = mostSteps;
        this.deadline = deadline;
    }

    abstract @Nullable ScheduleMove pick(List<ScheduleMove> moves, LongSupplier state);

    @Override
    public final @Nullable ScheduleMove choose(List<ScheduleMove> moves, LongSupplier state) {
        cutShort = length == mostSteps
                || (length % STEPS_BETWEEN_LOOKS == STEPS_BETWEEN_LOOKS - 1 && System.nanoTime() - deadline > 0);
        ScheduleMove move = cutShort ? null : pick(moves, state);
        if (move != null) {
            if (length == made.length) {
                made = Arrays.copyOf(made, 2 * length);
                positions = Arrays.copyOf(positions, 2 * length);
            }
            positions[length] = Moves.positionOf(move, moves);
            made[length++] = Moves.id(move);
        }
        return move;
    }

    @Override
    public boolean looksBefore(int step) {
        return step == mostSteps || step % STEPS_BETWEEN_LOOKS == STEPS_BETWEEN_LOOKS - 1;
    }

    /** The ids of the moves made. */
    final long[] schedule() {
        return Arrays.copyOf(made, length);
    }

    final String token() {
        return ReplayToken.of(schedule(), Arrays.copyOf(positions, length)).toString();
    }

    final boolean wasCutShort() {
        return cutShort;
    }
}

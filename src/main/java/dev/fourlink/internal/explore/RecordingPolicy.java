package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A policy that remembers its moves, and stops after a number of them or at a time. */
abstract class RecordingPolicy implements SchedulingPolicy {
    private static final int STEPS_BETWEEN_LOOKS = 1024;

    /** Set it before the run, unless any will do. */
    Draws draws = new Draws(ThreadLocalRandom.current().nextLong());

    /** How many draws each process has made, by its identity. */
    private final Map<Long, Integer> drawCounts = new HashMap<>();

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
            made[length++] = move.id();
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

    final ReplayToken token() {
        return ReplayToken.of(schedule(), Arrays.copyOf(positions, length), hasDrawn() ? draws : null);
    }

    @Override
    public Number draw(Proc process, String site, double origin, double bound) {
        return draws.get(nextDraw(process), origin, bound);
    }

    /** Counts a draw, and returns its key. */
    final long nextDraw(Proc process) {
        return Draws.key(process.identity(), drawCounts.merge(process.identity(), 1, Integer::sum));
    }

    final boolean hasDrawn() {
        return !drawCounts.isEmpty();
    }

    final boolean wasCutShort() {
        return cutShort;
    }
}

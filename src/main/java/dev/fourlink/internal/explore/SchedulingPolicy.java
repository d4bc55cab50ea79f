package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Chooses the moves of one run. */
interface SchedulingPolicy {
    /**
     * The move to make, or null to stop the run here.
     *
     * @param moves all that are possible, at least one, in an order that depends only on the moves made so far
     * @param state gives a hash of the network's state
     */
    @Nullable
    ScheduleMove choose(List<ScheduleMove> moves, LongSupplier state);

    /** Whether to look for a deadlock among some processes, while others can still move, before this step. */
    boolean looksBefore(int step);

    /** As {@link dev.fourlink.internal.kernel.process.ExploringScheduler#draw}. */
    default @Nullable Number draw(Proc process, String site, double origin, double bound) {
        return null;
    }

    /** Whether a search has shown that nothing releases this process, from where the policy has stopped the run. */
    default boolean knowsStuck(Proc process) {
        return false;
    }

    /** Whether every move that stays possible is made sooner or later. */
    default boolean isFair() {
        return false;
    }
}

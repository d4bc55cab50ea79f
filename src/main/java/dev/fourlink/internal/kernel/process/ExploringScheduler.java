package dev.fourlink.internal.kernel.process;

import org.jspecify.annotations.Nullable;

/**
 * A scheduler that searches a network's schedules. Under one, the kernel decides nothing itself: every process waits
 * while the explorer chooses among {@link ScheduleMove}s.
 */
public interface ExploringScheduler {
    /** For a run that is not being explored. */
    ExploringScheduler NONE = new ExploringScheduler() {
        @Override
        public void observed(Proc process, long fact) {}

        @Override
        public void skipTo(Proc process, long time) {}

        @Override
        public void contested(String name) {}
    };

    /** The process has learnt this, and may behave differently for it. */
    void observed(Proc process, long fact);

    /** The process has waited until this time. */
    void skipTo(Proc process, long time);

    /** The order in which processes come to this channel or barrier can matter. */
    void contested(String name);

    /** Whether it reads the states of processes. Clocks are no part of those, so no timer is then surely due. */
    default boolean readsStates() {
        return false;
    }

    /**
     * The process draws an unseeded random number at this site, from the origin up to the bound. Returns the number
     * that it is to get, as a {@link Double}; or a {@link Long} from which to make one; or null to leave the draw
     * alone.
     */
    default @Nullable Number draw(Proc process, String site, double origin, double bound) {
        return null;
    }
}

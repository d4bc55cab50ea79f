package dev.fourlink.internal.kernel.process;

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
}

package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Cost;
import dev.fourlink.internal.kernel.Witness;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A transputer's scheduler: two FIFO queues. High priority pre-empts low and is never sliced; a pre-empted task resumes
 * before the rest of the low queue; a low task yields once it has run across two ends of the period.
 *
 * <p>It is due on the calendar when its current task's debt will be paid or its timeslice will end. It is not due while
 * idle, nor while its current process is running Java code, which takes no time.
 */
final class Processor extends Calendar.Event {
    final Account forwarding;

    private final Calendar calendar;
    private final Timings timings;
    private final ArrayDeque<Task> high = new ArrayDeque<>(2);
    private final ArrayDeque<Task> low = new ArrayDeque<>(2);
    private @Nullable Task current;
    private @Nullable Task preempted;

    /** Whether the current task is paying its debt, and since when. */
    private boolean paying;

    private long since;
    private long sliceEnd;
    private long busy;
    /** A low task waits for all that has run since the processor was last idle; a high one only for what it cannot pre-empt. */
    private Trail lowTrail;

    private Trail highTrail;

    Processor(int number, Calendar calendar, Timings timings) {
        forwarding = Account.of(Activity.FORWARDING, number, null);
        lowTrail = calendar.trail;
        highTrail = calendar.trail;
        this.calendar = calendar;
        this.timings = timings;
    }

    /** The time spent on all tasks so far. */
    long busy() {
        accrue();
        return busy;
    }

    void enqueue(Task task) {
        long now = calendar.now();
        if (!task.high && low.isEmpty() && sliceEnd < now) {
            // With nobody to yield to, the running task has been starting slice after slice.
            sliceEnd += Math.ceilDiv(now - sliceEnd, 2 * timings.period) * 2 * timings.period;
        }
        (task.high ? high : low).add(task);
        if (current == null) {
            lowTrail = calendar.trail;
        }
        if (current == null || (paying && current.interruptible)) {
            review();
        }
    }

    /** The current process has run up a debt, and begins to pay it. */
    void proceed() {
        review();
    }

    /** The current task leaves the processor. */
    void vacate() {
        current = null;
        review();
    }

    /** Between two instructions of the current task: hands the processor over if that is due, and says whether it was. */
    boolean interrupts() {
        Task task = current;
        if (task == null || task.high || (high.isEmpty() && !sliceIsOver())) {
            return false;
        }
        task.interruptible = true;
        review();
        return true;
    }

    @Override
    Trail trailSoFar() {
        accrue();
        return current != null && current.high ? highTrail : lowTrail;
    }

    @Override
    void fire() {
        calendar.trail = trailSoFar();
        if (current != null && current.debt == 0) {
            paying = false;
            current.paid();
        } else {
            review();
        }
    }

    private void review() {
        accrue();
        Task task = current;
        if (task != null && task.interruptible && !task.high) {
            if (!high.isEmpty()) {
                preempted = task;
                task = high.remove();
                task.debt += timings.of(Cost.PREEMPT);
            } else if (sliceIsOver()) {
                low.add(task);
                task = null;
            }
        }
        if (task == null) {
            task = dispatch();
        }
        if (task != current) {
            highTrail = calendar.trail;
        }
        current = task;
        paying = task != null;
        if (task != null) {
            long paidAt = calendar.now() + task.debt;
            boolean sliced = task.interruptible && !task.high && !low.isEmpty();
            calendar.set(this, sliced ? Math.min(paidAt, sliceEnd) : paidAt, task.goesLast);
        }
    }

    private @Nullable Task dispatch() {
        if (!high.isEmpty()) {
            return high.remove();
        }
        Task task = preempted;
        preempted = null;
        if (task == null) {
            task = low.poll();
            sliceEnd = (calendar.now() / timings.period + 2) * timings.period;
        }
        return task;
    }

    private boolean sliceIsOver() {
        return calendar.now() >= sliceEnd && !low.isEmpty();
    }

    private void accrue() {
        long spent = calendar.now() - since;
        if (paying && current != null && spent > 0) {
            busy += spent;
            Witness witness = calendar.witness;
            if (witness != null) {
                current.tell(witness, since, spent);
            }
            if (current.high) {
                highTrail = current.delay(spent, highTrail);
            }
            lowTrail = current.spend(spent, lowTrail);
        }

        since = calendar.now();
    }
}

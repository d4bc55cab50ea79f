package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.RunListener;

/** Something that takes turns on a processor: a process, or the forwarding of one message. */
abstract class ProcessorTask {
    final boolean high;

    /** The processor time that it needs before it can do anything else. */
    long debt;

    /** Whether the debt is for work, which can be interrupted, rather than for an instruction, which cannot. */
    boolean interruptible;

    /** Whether it lets everything else at an instant happen first. */
    boolean goesLast;

    private final ActivityTime instructions;

    /** The last part of the debt, which is not for instructions, and what it is for. */
    private long computing;

    private ActivityTime computation;

    ProcessorTask(boolean high, ActivityTime instructions) {
        this.high = high;
        this.instructions = instructions;
        computation = instructions;
    }

    /** Adds computation to the debt, which must be paid before more is added. */
    final void compute(ActivityTime account, long nanos) {
        computation = account;
        computing = nanos;
        debt += nanos;
    }

    /** Pays this much of the debt, and returns the path with that time added. */
    final CriticalPath spend(long nanos, CriticalPath path) {
        long forInstructions = Math.min(nanos, debt - computing);
        debt -= nanos;
        computing -= nanos - forInstructions;
        return computation.spend(nanos - forInstructions, instructions.spend(forInstructions, path));
    }

    /** Tells of this much of the debt, which is about to be paid for the time from {@code start}. */
    final void tell(RunListener listener, long start, long nanos) {
        long split = start + Math.min(nanos, debt - computing);
        Proc spender = this instanceof ProcessTask task ? task.process : null;
        instructions.tell(listener, spender, start, split);
        computation.tell(listener, spender, split, start + nanos);
    }

    /** The path with this much of the task's time added, but nothing paid: for another task, which it holds up. */
    final CriticalPath delay(long nanos, CriticalPath path) {
        long forInstructions = Math.min(nanos, debt - computing);
        return path.then(instructions, forInstructions).then(computation, nanos - forInstructions);
    }

    /** Called on the processor's current task when its debt is paid. */
    abstract void paid();
}

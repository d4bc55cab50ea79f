package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Witness;

/** Something that takes turns on a processor: a process, or the forwarding of one message. */
abstract class Task {
    final boolean high;

    /** The processor time that it needs before it can do anything else. */
    long debt;

    /** Whether the debt is for work, which can be interrupted, rather than for an instruction, which cannot. */
    boolean interruptible;

    /** Whether it lets everything else at an instant happen first. */
    boolean goesLast;

    private final Account instructions;

    /** The last part of the debt, which is not for instructions, and what it is for. */
    private long computing;

    private Account computation;

    Task(boolean high, Account instructions) {
        this.high = high;
        this.instructions = instructions;
        computation = instructions;
    }

    /** Adds computation to the debt, which must be paid before more is added. */
    final void compute(Account account, long nanos) {
        computation = account;
        computing = nanos;
        debt += nanos;
    }

    /** Pays this much of the debt, and returns the trail with that time added. */
    final Trail spend(long nanos, Trail trail) {
        long forInstructions = Math.min(nanos, debt - computing);
        debt -= nanos;
        computing -= nanos - forInstructions;
        return computation.spend(nanos - forInstructions, instructions.spend(forInstructions, trail));
    }

    /** Tells of this much of the debt, which is about to be paid for the time from {@code start}. */
    final void tell(Witness witness, long start, long nanos) {
        long split = start + Math.min(nanos, debt - computing);
        Proc spender = this instanceof ProcessTask task ? task.process : null;
        instructions.tell(witness, spender, start, split);
        computation.tell(witness, spender, split, start + nanos);
    }

    /** The trail with this much of the task's time added, but nothing paid: for another task, which it holds up. */
    final Trail delay(long nanos, Trail trail) {
        long forInstructions = Math.min(nanos, debt - computing);
        return trail.then(instructions, forInstructions).then(computation, nanos - forInstructions);
    }

    /** Called on the processor's current task when its debt is paid. */
    abstract void paid();
}

package dev.fourlink.internal.virtual;

/** Something that takes turns on a processor: a process, or the forwarding of one message. */
abstract class Task {
    final boolean high;

    /** The processor time that it needs before it can do anything else. */
    long debt;

    /** Whether the debt is for work, which can be interrupted, rather than for an instruction, which cannot. */
    boolean interruptible;

    Task(boolean high) {
        this.high = high;
    }

    /** Called on the processor's current task when its debt is paid. */
    abstract void paid();
}

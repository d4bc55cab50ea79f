package dev.fourlink.internal.kernel.process;

/** Something that a process has at a channel, and that others would wait for in vain if it kept it after its end. */
public interface Holding {
    /** Whether the process still has it. */
    boolean isHeldBy(Proc process);

    /** Gives it up, for a process that is ending. That is a kernel operation, and so it may wait. */
    void release(Proc self);

    /** Whether a branch that ends leaves it to its parent, in place of giving it up. */
    default boolean outlastsBranch() {
        return false;
    }

    /** Makes it this process's, in place of the branch that has ended or the message that has been read. */
    default void moveTo(Proc process) {}

    /** Lets a spawned process have it too, and returns whether it does. */
    default boolean shareWith(Proc spawned) {
        return false;
    }
}

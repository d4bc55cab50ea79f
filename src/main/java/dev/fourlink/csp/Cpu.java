package dev.fourlink.csp;

import dev.fourlink.internal.kernel.process.Proc;
import java.time.Duration;

/** Computation, as a machine is to account for it. On the virtual machine Java code itself takes no time. */
public final class Cpu {
    private Cpu() {}

    /**
     * Keeps the caller's processor busy for this long: charged in virtual time, and burned when live. Others on the
     * same processor get their timeslices meanwhile.
     *
     * @throws IllegalArgumentException if the length is negative
     * @throws IllegalStateException outside a process of a running network
     */
    public static void work(Duration length) {
        if (length.isNegative()) {
            throw new IllegalArgumentException("work cannot take a negative time: " + length);
        }
        Proc.current("Cpu.work").work(length.toNanos());
    }
}

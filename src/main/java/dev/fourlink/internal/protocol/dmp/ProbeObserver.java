package dev.fourlink.internal.protocol.dmp;

/**
 * Lets an experiment choose whose watchdogs run, and see what their probes find. Managers are numbered in the model's
 * order, and call it themselves.
 */
public interface ProbeObserver {
    ProbeObserver NONE = new ProbeObserver() {};

    default boolean hasWatchdog(int manager) {
        return true;
    }

    /** A probe has come to this manager for the second time. */
    default void probeCameAgain(int manager, int initiator) {}

    /** A probe has come to a manager that holds no event, and can get none. */
    default void probeMetAnEnd(int manager, int initiator) {}
}

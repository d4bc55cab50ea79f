package dev.fourlink.internal.live;

import java.util.concurrent.ThreadFactory;

/** Where a run's virtual threads are carried: on our own run queues if the JVM allows, else on the JDK's scheduler. */
public interface Cores {
    /** The JDK's default scheduler, whose number of cores is fixed when the JVM starts. */
    Cores SHARED =
            () -> Thread.ofVirtual().inheritInheritableThreadLocals(false).factory();

    static Cores open(int count) {
        return tuned() ? new RunQueues(count, Thread::onSpinWait) : SHARED;
    }

    /** For a host. Its next work comes from the thread of its links, so a core that is looking for work gives way to that. */
    static Cores openYielding(int count) {
        return tuned() ? new RunQueues(count, Thread::yield) : SHARED;
    }

    /** Whether {@link #open} gives our own run queues. */
    static boolean tuned() {
        return Carriers.available();
    }

    /** Makes threads that may run on any core. */
    ThreadFactory anywhere();

    /** Makes threads that stay on the core that stands for this processor. */
    default ThreadFactory on(int processor) {
        return anywhere();
    }

    /** Call now and then, so that processes that hold their cores cannot starve the rest for ever. */
    default void relieve() {}

    default void close() {}
}

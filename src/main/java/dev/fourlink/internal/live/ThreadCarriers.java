package dev.fourlink.internal.live;

import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Where a run's virtual threads are carried: on our own run queues if the JVM allows, else on the JDK's scheduler. */
public interface ThreadCarriers {
    /** The JDK's default scheduler, whose number of cores is fixed when the JVM starts. */
    ThreadCarriers SHARED =
            () -> Thread.ofVirtual().inheritInheritableThreadLocals(false).factory();

    /**
     * What a host's cores do beside running processes: they serve its links, whose own thread could wait long for a
     * busy core. It must not block.
     */
    interface Poller {
        /** Called before each task, and again and again by a core that has none. */
        void attend(boolean idle);

        /** Called by a core that is about to rest. */
        void leave();
    }

    static ThreadCarriers open(int count) {
        return open(count, null);
    }

    static ThreadCarriers open(int count, @Nullable Poller poller) {
        return tuned() ? new RunQueues(count, poller) : SHARED;
    }

    /** Whether {@link #open} gives our own run queues. */
    static boolean tuned() {
        return VirtualThreadInternals.available();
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

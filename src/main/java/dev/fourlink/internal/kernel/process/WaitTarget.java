package dev.fourlink.internal.kernel.process;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A channel end or a barrier, as the wait-for graph sees it: a place where processes wait for others. */
public interface WaitTarget {
    /** Who could act, besides the families named. */
    enum Others {
        NOBODY,
        /** The threads that the run's processes have started, or that have used its channels. */
        KNOWN_THREADS,
        /** Any process or known thread, as the other end is not tied to a family. */
        ANYONE,
        /** The host that keeps the channel or barrier, which may already hold what is wanted. */
        ANOTHER_HOST,
        /** Threads that we cannot see. */
        THE_WORLD
    }

    /**
     * Who must act to release a waiter here.
     *
     * @param families by their declared processes
     * @param needsAll whether all of those must act, rather than one
     * @param lastPartner the process that last used the other end, which only colours the report
     */
    record Releasers(
            List<Proc> families,
            boolean needsAll,
            Others others,
            @Nullable Proc lastPartner) {}

    String name();

    /** {@code read}, {@code write}, {@code sync} and so on. */
    String operation();

    Releasers releasers();

    /**
     * The families that share this place, any of which could release a waiter here by poison, by closing it, or by
     * giving up a partner that it has reserved.
     */
    default List<Proc> poisoners() {
        return List.of();
    }

    /** What a report calls those who could release a waiter here. */
    default String role() {
        return "partner";
    }
}

package dev.fourlink.internal.engine.coupling;

import dev.fourlink.internal.access.JobLimit;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.PriorityQueue;
import java.util.SequencedSet;

/** A {@link JobLimit} in one run. */
final class Limit {
    final JobLimit rule;
    final SequencedSet<Occupancy> members = new LinkedHashSet<>();

    /** The jobs that it has blocked, the longest blocked first. */
    final PriorityQueue<BlockedJob> waiting = new PriorityQueue<>(1, Comparator.comparingLong(BlockedJob::ticket));

    /** The jobs that it counts, those on their way included. */
    long jobs;

    /** Whether it is known to be full for ever. */
    boolean stuck;

    Limit(JobLimit rule) {
        this.rule = rule;
    }

    boolean isFull() {
        return jobs >= rule.capacity();
    }
}

package dev.fourlink.simulation;

import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.engine.statistics.TimeSpreads;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** All that was found at one node, or for one class of its jobs, between the warm-up and the end. */
public final class NodeFigures {
    private final NodeCounters counters;
    private final Supplier<SortedMap<String, NodeCounters>> classes;

    NodeFigures(NodeCounters counters, Supplier<SortedMap<String, NodeCounters>> classes) {
        this.counters = counters;
        this.classes = classes;
    }

    /** The counts and the means. A job that was dropped or abandoned counts as arrived, but has no wait or response. */
    public NodeStatistics statistics() {
        return new NodeStatistics(
                counters.arrived(),
                counters.departed(),
                counters.inside(),
                counters.throughput(),
                Result.defined(counters.utilization()),
                counters.meanNumber(),
                Result.defined(counters.meanWait()),
                Result.defined(counters.meanResponse()));
    }

    /** The jobs that found no room, or that the node discarded. */
    public long dropped() {
        return counters.dropped();
    }

    /** The jobs that ran out of patience. */
    public long abandoned() {
        return counters.abandoned();
    }

    /**
     * The share of its servers' time in which they held a job that had been served but could not leave. That time is
     * not part of the utilization. It is empty if infinite servers were ever blocked.
     */
    public OptionalDouble blocked() {
        return Result.defined(counters.blocked());
    }

    /** Empty unless the model asks for percentiles, and some visit ended. */
    public Optional<Percentiles> waitPercentiles() {
        return Percentiles.of(counters.spreads().stream().map(TimeSpreads::waits));
    }

    /** Empty unless the model asks for percentiles, and some visit ended. */
    public Optional<Percentiles> responsePercentiles() {
        return Percentiles.of(counters.spreads().stream().map(TimeSpreads::responses));
    }

    /**
     * The same figures for each class that was here, in order of name. A visit counts under the class in which the job
     * came. It is empty for the figures of a class, and if {@link Result#hasClassFigures} is false.
     */
    public SortedMap<String, NodeFigures> classes() {
        var each = new TreeMap<String, NodeFigures>();
        classes.get().forEach((jobClass, own) -> each.put(jobClass, new NodeFigures(own, TreeMap::new)));
        return Collections.unmodifiableSortedMap(each);
    }
}

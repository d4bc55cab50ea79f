package dev.fourlink.simulation;

import dev.fourlink.internal.engine.statistics.Histogram;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.engine.statistics.TimeSpreads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** All that was found for the whole system, or for one class of its jobs, between the warm-up and the end. */
public final class SystemFigures {
    private final List<NodeCounters> nodes;
    private final Function<NodeCounters, SortedMap<String, NodeCounters>> classesAt;
    private final double window;

    SystemFigures(
            List<NodeCounters> nodes,
            Function<NodeCounters, SortedMap<String, NodeCounters>> classesAt,
            double window) {
        this.nodes = nodes;
        this.classesAt = classesAt;
        this.window = window;
    }

    /** The jobs that left the system at a sink. Each counts under the class in which it left. */
    public long completed() {
        return nodes.stream().mapToLong(NodeCounters::completed).sum();
    }

    /** Those jobs in a unit of time. */
    public double throughput() {
        return (double) completed() / window;
    }

    /** The mean time that they spent in the system. It is empty under {@link Protocol#TEXS}, as are the percentiles. */
    public OptionalDouble meanResponse() {
        return Result.defined(
                nodes.stream().mapToDouble(NodeCounters::timeInSystem).reduce(0, Double::sum) / (double) completed());
    }

    /** The jobs in all the nodes, on average. Each copy of a split job counts. */
    public double meanNumber() {
        return nodes.stream().mapToDouble(NodeCounters::meanNumber).reduce(0, Double::sum);
    }

    /** The jobs that were dropped, at any node. */
    public long dropped() {
        return nodes.stream().mapToLong(NodeCounters::dropped).sum();
    }

    /** The jobs that ran out of patience, at any node. */
    public long abandoned() {
        return nodes.stream().mapToLong(NodeCounters::abandoned).sum();
    }

    /** Of the sum of each completed job's waits. It is empty unless the model asks for percentiles. */
    public Optional<Percentiles> waitPercentiles() {
        return percentiles(TimeSpreads::systemWaits);
    }

    /** Of each completed job's time in the system. It is empty unless the model asks for percentiles. */
    public Optional<Percentiles> responsePercentiles() {
        return percentiles(TimeSpreads::systemResponses);
    }

    /**
     * The same figures for each class, in order of name. It is empty for the figures of a class, and if
     * {@link Result#hasClassFigures} is false.
     */
    public SortedMap<String, SystemFigures> classes() {
        var counters = new TreeMap<String, List<NodeCounters>>();
        nodes.forEach(node -> classesAt
                .apply(node)
                .forEach((jobClass, own) -> counters.computeIfAbsent(jobClass, _ -> new ArrayList<>())
                        .add(own)));
        var each = new TreeMap<String, SystemFigures>();
        counters.forEach((jobClass, own) -> each.put(jobClass, new SystemFigures(own, _ -> new TreeMap<>(), window)));
        return Collections.unmodifiableSortedMap(each);
    }

    private Optional<Percentiles> percentiles(Function<TimeSpreads, Histogram> which) {
        return Percentiles.of(
                nodes.stream().flatMap(node -> node.spreads().stream()).map(which));
    }
}

package dev.fourlink.internal.access;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a server treats the jobs that it has let in.
 *
 * @param levels each class's priority, with 0 the highest; any other class is below all these
 * @param weights each class's weight in processor sharing; any other class has 1
 * @param service for the classes that {@code services} does not name
 */
public record QueueRules(
        Order order,
        Map<String, Integer> levels,
        Map<String, Double> weights,
        int servers,
        @Nullable SampleSeries service,
        Map<String, SampleSeries> services,
        @Nullable SampleSeries patience) {
    /** The disciplines, named as in a model file. */
    public enum Order {
        FCFS,
        LCFS,
        RANDOM,
        PS,
        PRIORITY,
        PREEMPTIVE
    }
}

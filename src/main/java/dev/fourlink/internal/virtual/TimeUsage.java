package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Link;
import java.util.List;

/** Where a virtual run's nanoseconds went. */
public record TimeUsage(
        List<OfProcessor> processors,
        List<OfLink> links,
        List<OfProcess> processes,
        List<Flow> flows,
        List<Stretch> criticalPath,
        long events,
        long communications) {
    /** Stands for the processes on a processor that started after too many others to be told apart. */
    public static final String OTHERS = "(others)";

    public record OfProcessor(long busy, long forwarding) {}

    /** {@code carrying} is the time of all its messages, on the wires and in the latency. */
    public record OfLink(Link link, long busyAToB, long busyBToA, long carrying, long messages, long bytes) {}

    public record OfProcess(String name, int processor, boolean daemon, long work, long protocol, long kernel) {}

    public record Flow(String writer, String reader, long messages, long bytes) {}

    /** All the time that the critical path spends on one account. */
    public record Stretch(ActivityTime account, long nanos) {}
}

package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Link;
import java.util.List;

/** The nanoseconds for which each processor and wire was busy. */
public record Usage(List<OfProcessor> processors, List<OfLink> links) {
    public record OfProcessor(long busy, long forwarding) {}

    public record OfLink(Link link, long busyAToB, long busyBToA, long messages, long bytes) {}
}

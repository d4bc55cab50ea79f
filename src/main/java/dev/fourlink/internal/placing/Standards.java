package dev.fourlink.internal.placing;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The built-in chips, placements and wirings, as the parsers, the mapper and shell completion all know them. */
public final class Standards {
    public static final List<String> CHIPS = List.of("t414", "t800", "ideal");

    /** The placements that take no notice of the graph. */
    public static final List<String> RULES = List.of("block", "round-robin", "random");

    public static final List<String> PLACEMENTS =
            Stream.concat(Stream.of("auto"), RULES.stream()).toList();

    private Standards() {}

    /** A shape's links with those along a row first, so that a wiring of them routes as the shape does. */
    public static List<Link> wiringOf(Grid shape) {
        return shape.links().stream()
                .sorted(Comparator.comparingInt(link -> link.b() - link.a()))
                .toList();
    }
}

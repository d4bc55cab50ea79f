package dev.fourlink.internal.input;

import java.util.List;
import java.util.stream.Stream;

/** The built-in chips and placements, as the parsers, the mapper and shell completion all know them. */
public final class StandardNames {
    public static final List<String> CHIPS = List.of("t414", "t800", "ideal");

    /** The placements that take no notice of the graph. */
    public static final List<String> RULES = List.of("block", "round-robin", "random");

    public static final List<String> PLACEMENTS =
            Stream.concat(Stream.of("auto"), RULES.stream()).toList();

    private StandardNames() {}
}

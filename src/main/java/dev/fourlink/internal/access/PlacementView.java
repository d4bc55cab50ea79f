package dev.fourlink.internal.access;

import java.util.List;

/**
 * What a {@code Placement} asks for.
 *
 * @param rule places the processes that no pin names
 * @param seed for {@link Rule#RANDOM}
 */
public record PlacementView(Rule rule, long seed, List<Pin> pins) {
    /** The built-in ways to choose a processor. */
    public enum Rule {
        AUTO,
        BLOCK,
        ROUND_ROBIN,
        RANDOM
    }

    /** A choice of processor for one process, and where that was made. */
    public record Pin(String origin, String process, int processor) {}
}

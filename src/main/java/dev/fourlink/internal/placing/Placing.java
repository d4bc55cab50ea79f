package dev.fourlink.internal.placing;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Placement}, without {@link ProcessGraph} showing in that class's public face. */
public final class Placing {
    /** What {@code Placement} grants when it is loaded. */
    public interface Rule {
        List<Integer> place(Placement placement, ProcessGraph graph, Grid grid, Links links);
    }

    private static volatile @Nullable Rule granted;

    private Placing() {}

    public static void grant(Rule rule) {
        granted = rule;
    }

    /**
     * Each process's processor, in the graph's order.
     *
     * @throws dev.fourlink.BadInputException if a named process or processor does not exist, or a channel breaks {@code links}
     */
    public static List<Integer> place(Placement placement, ProcessGraph graph, Grid grid, Links links) {
        return Objects.requireNonNull(granted).place(placement, graph, grid, links);
    }
}

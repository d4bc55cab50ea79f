package dev.fourlink.internal.placing;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.PlacementView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Applies a {@link Placement} to a network. */
public final class PlacementApplier {
    private PlacementApplier() {}

    /**
     * Each process's processor, in the graph's order.
     *
     * @throws dev.fourlink.BadInputException if a named process or processor does not exist, or a channel breaks
     *     {@code links}
     */
    public static List<Integer> place(Placement placement, ProcessGraph graph, Grid grid, Links links) {
        PlacementView asked = Internals.of(placement, PlacementView.class);
        var units = new PlacementUnits(graph, asked.pins(), grid);
        int[] processors = units.processors(
                switch (asked.rule()) {
                    case AUTO -> AutoPlacer.place(units, grid, links);
                    case BLOCK ->
                        unit -> (int) ((long) unit * Math.min(grid.processors(), units.size()) / units.size());
                    case ROUND_ROBIN -> unit -> unit % grid.processors();
                    case RANDOM -> shuffled(units, grid, asked.seed());
                });
        if (links == Links.DIRECT) {
            DirectLinkCheck.require(graph, processors, grid);
        }
        return IntStream.of(processors).boxed().toList();
    }

    private static IntUnaryOperator shuffled(PlacementUnits units, Grid grid, long seed) {
        var seats = new ArrayList<Integer>();
        for (int seat = 0; seat < Math.max(units.size(), grid.processors()); seat++) {
            seats.add(seat % grid.processors());
        }
        Collections.shuffle(seats, new Random(seed));
        return seats::get;
    }
}

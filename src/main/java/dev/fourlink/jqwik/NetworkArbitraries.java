package dev.fourlink.jqwik;

import dev.fourlink.BadInputException;
import dev.fourlink.check.Schedule;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Grids, chips, placements and schedules, each of which shrinks towards the simplest. A property's parameter of one of
 * those types needs only {@code @ForAll}, and then comes from the method here that takes no arguments.
 */
public final class NetworkArbitraries {
    private static final int USUAL_PROCESSORS = 16;
    private static final int MOST_PROCESSORS = 1024;
    private static final int MOST_CHOICES = 200;

    /** So a schedule can pick any move at a step with no more than this many. */
    private static final int MOST_MOVES = 64;

    private static final int MOST_SEEDS = 10_000;
    private static final int MOST_DIMENSIONS = 4;

    private NetworkArbitraries() {}

    /** Grids of up to 16 processors. */
    public static Arbitrary<Grid> grids() {
        return grids(USUAL_PROCESSORS);
    }

    /**
     * Lines, rings, meshes, tori, trees, hypercubes and crossbars. They shrink to fewer processors, and to a line.
     *
     * @throws BadInputException unless the most processors are from 1 to 1,024
     */
    public static Arbitrary<Grid> grids(int mostProcessors) {
        if (mostProcessors < 1 || mostProcessors > MOST_PROCESSORS) {
            throw new BadInputException(
                    "arbitrary grids can have from 1 to 1,024 processors at most, not " + mostProcessors);
        }
        return Combinators.combine(
                        Arbitraries.integers().between(1, mostProcessors),
                        Arbitraries.<IntFunction<Grid>>of(List.of(
                                Grid::line,
                                Grid::ring,
                                size -> Grid.mesh(rows(size), size / rows(size)),
                                size -> Grid.torus(rows(size), size / rows(size)),
                                Grid::tree,
                                size -> Grid.hypercube(dimensions(size)),
                                Grid::crossbar)))
                .as((size, shape) -> size == 1 ? Grid.single() : shape.apply(size));
    }

    /** The T414, to which they shrink, the T800 and the ideal chip. */
    public static Arbitrary<Chip> chips() {
        return Arbitraries.of(Chip.T414, Chip.T800, Chip.IDEAL);
    }

    /** The placements that fit any network on any grid. They shrink to {@link Placement#auto()}. */
    public static Arbitrary<Placement> placements() {
        List<Placement> rules = List.of(Placement.auto(), Placement.block(), Placement.roundRobin());
        return Arbitraries.integers()
                .between(0, rules.size() + MOST_SEEDS)
                .map(choice -> choice < rules.size() ? rules.get(choice) : Placement.random(choice - rules.size()));
    }

    /** Every way to put the processes of these names on this grid. Each process shrinks towards processor 0. */
    public static Arbitrary<Placement> placements(List<String> processes, Grid grid) {
        List<String> names = List.copyOf(processes);
        return Arbitraries.integers()
                .between(0, grid.processors() - 1)
                .list()
                .ofSize(names.size())
                .map(processors -> {
                    var placed = new HashMap<String, Integer>();
                    for (int i = 0; i < names.size(); i++) {
                        placed.put(names.get(i), processors.get(i));
                    }
                    return Placement.of(placed);
                });
    }

    /** Schedules of up to 200 choices, for {@link dev.fourlink.check.Checker#withSchedule}. They shrink to none. */
    public static Arbitrary<Schedule> schedules() {
        return Arbitraries.integers()
                .between(0, MOST_MOVES - 1)
                .list()
                .ofMaxSize(MOST_CHOICES)
                .map(Schedule::of);
    }

    private static int rows(int size) {
        return (int) Math.sqrt(size);
    }

    private static int dimensions(int size) {
        return Math.min(MOST_DIMENSIONS, Integer.numberOfTrailingZeros(Integer.highestOneBit(size)));
    }
}

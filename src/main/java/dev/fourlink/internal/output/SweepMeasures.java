package dev.fourlink.internal.output;

import dev.fourlink.model.Model;
import dev.fourlink.simulation.BlockingDeadlock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** The columns of a sweep's row for a model, named by their paths in the JSON, and how they are filled. */
public final class SweepMeasures {
    static final String DEADLOCKED_RUNS = "deadlocked_runs";
    static final String DEADLOCK_TIME = "deadlock_time";
    static final String DEADLOCK_CYCLE = "deadlock_cycle";

    private static final List<String> COSTS =
            List.of("messages.job", "messages.null", "messages.control", "wall_seconds");

    /** Unless nodes were named, their classes get columns only if there are at most this many pairs. */
    private static final int MOST_CLASSES_AT_NODES = 200;

    /** {@code place} is empty for a class that never came. */
    private record Column(String name, Function<ReplicationEstimates, Optional<Figures>> place, Figure figure) {}

    private final List<String> ofTheGrid;
    private final boolean intervals;
    private final List<Column> ofTheSystem;
    private final List<Column> ofNodes = new ArrayList<>();
    private final List<Column> details = new ArrayList<>();
    private final boolean canBlock;

    /**
     * @param nodes those that get columns
     * @param named whether the user chose them
     * @param ofTheGrid the paths of the grid's figures
     * @param intervals whether each figure has a second column, for its half-width
     */
    public SweepMeasures(Model model, List<String> nodes, boolean named, List<String> ofTheGrid, boolean intervals) {
        this.ofTheGrid = ofTheGrid;
        this.intervals = intervals;
        canBlock = ModelFeatures.canBlock(model);
        boolean loses = ModelFeatures.hasLimitsOrPatience(model);
        List<Figure> percentiles = model.percentiles() ? Figure.PERCENTILES : List.of();
        SortedSet<String> classes = ModelFeatures.classes(model);

        Function<ReplicationEstimates, Optional<Figures>> system = all -> Optional.of(all.system());
        List<Figure> moreOfSystem = Figure.concat(loses ? Figure.LOSSES : List.of(), percentiles);
        ofTheSystem = columns("system", system, List.of(Figure.COMPLETED, Figure.MEAN_RESPONSE));
        details.addAll(columns("system", system, moreOfSystem));
        addClasses("system", system, classes, Figure.concat(Figure.OF_THE_SYSTEM, moreOfSystem));

        List<Figure> moreOfNode = Figure.concat(loses ? Figure.LOSSES_AND_BLOCKING : List.of(), percentiles);
        for (String name : nodes) {
            Function<ReplicationEstimates, Optional<Figures>> node = all -> Optional.of(all.node(name));
            ofNodes.addAll(columns("nodes." + name, node, Figure.BASIC));
            details.addAll(columns("nodes." + name, node, moreOfNode));
            if (named || (long) nodes.size() * classes.size() <= MOST_CLASSES_AT_NODES) {
                addClasses("nodes." + name, node, classes, Figure.concat(Figure.BASIC, moreOfNode));
            }
        }
    }

    /** The columns that every sweep of a model has. They are a stored format, so they never change. */
    public List<String> basic() {
        Stream<String> figures = Stream.of(ofTheGrid, names(ofTheSystem), COSTS, names(ofNodes))
                .flatMap(List::stream)
                .flatMap(this::withInterval);
        return Stream.concat(Stream.of("protocol_used", "digest"), figures).toList();
    }

    /** The columns for what only some models and options have. */
    public List<String> further(boolean findsWarmup, boolean seeksPrecision) {
        return Stream.<List<String>>of(
                        findsWarmup ? RunChoices.WARMUP_COLUMNS : List.of(),
                        seeksPrecision ? RunChoices.PRECISION_COLUMNS : List.of(),
                        canBlock ? List.of(DEADLOCKED_RUNS, DEADLOCK_TIME, DEADLOCK_CYCLE) : List.of(),
                        names(details).stream().flatMap(this::withInterval).toList())
                .flatMap(List::stream)
                .toList();
    }

    /** The cells of a row, by column. */
    public Map<String, Object> of(ReplicationEstimates all, RunChoices choices) {
        var cells = new HashMap<String, Object>(choices.cells());
        cells.put("protocol_used", all.protocol());
        cells.put("digest", all.digest());
        all.costs().forEach((path, estimate) -> {
            String name = String.join(".", path);
            if (COSTS.contains(name) || ofTheGrid.contains(name)) {
                put(cells, name, estimate.mean(), estimate.halfWidth());
            }
        });
        Stream.of(ofTheSystem, ofNodes, details)
                .flatMap(List::stream)
                .forEach(column -> column.place
                        .apply(all)
                        .ifPresent(place ->
                                put(cells, column.name, place.value(column.figure), place.halfWidth(column.figure))));
        if (canBlock) {
            cells.put(DEADLOCKED_RUNS, all.deadlockedRuns());
            all.firstDeadlock().map(BlockingReport::read).ifPresent(deadlock -> {
                cells.put(DEADLOCK_TIME, deadlock.time());
                cells.put(DEADLOCK_CYCLE, cycle(deadlock));
            });
        }
        return cells;
    }

    private void addClasses(
            String path,
            Function<ReplicationEstimates, Optional<Figures>> whole,
            SortedSet<String> classes,
            List<Figure> figures) {
        if (classes.size() > 1) {
            classes.forEach(jobClass -> details.addAll(columns(
                    path + ".classes." + jobClass,
                    all -> whole.apply(all).map(place -> place.classes().get(jobClass)),
                    figures)));
        }
    }

    private static List<Column> columns(
            String path, Function<ReplicationEstimates, Optional<Figures>> place, List<Figure> figures) {
        return figures.stream()
                .map(figure -> new Column(path + "." + figure.column(), place, figure))
                .toList();
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    private Stream<String> withInterval(String name) {
        return intervals ? Stream.of(name, name + ReplicationReport.HALF_WIDTH) : Stream.of(name);
    }

    private void put(Map<String, Object> cells, String name, double mean, double halfWidth) {
        cells.put(name, mean);
        if (intervals) {
            cells.put(name + ReplicationReport.HALF_WIDTH, halfWidth);
        }
    }

    private static String cycle(BlockingDeadlock deadlock) {
        return String.join(" -> ", deadlock.cycle()) + " -> " + deadlock.cycle().getFirst();
    }
}

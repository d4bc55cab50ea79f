package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.simulation.NodeFigures;
import dev.fourlink.simulation.Percentiles;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.SystemFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The figures that {@link Convergence} watches unless it is given others, named by their paths in the JSON. */
final class UsualMeasures {
    /** {@code absent} is its value for a class that never came. */
    private record Figure<T>(String key, ToDoubleFunction<T> value, double absent) {}

    private static final String PERCENTILES = "_percentiles";
    private static final double NONE = Double.NaN;
    private static final List<Figure<NodeFigures>> OF_A_NODE = List.of(
            new Figure<>("throughput", node -> node.statistics().throughput(), 0),
            new Figure<>("utilization", node -> node.statistics().utilization().orElse(NONE), 0),
            new Figure<>("mean_number", node -> node.statistics().meanNumber(), 0),
            new Figure<>("mean_wait", node -> node.statistics().meanWait().orElse(NONE), NONE),
            new Figure<>(
                    "mean_response", node -> node.statistics().meanResponse().orElse(NONE), NONE),
            new Figure<>("dropped", node -> (double) node.dropped(), 0),
            new Figure<>("abandoned", node -> (double) node.abandoned(), 0),
            new Figure<>("blocked", node -> node.blocked().orElse(NONE), 0));
    private static final List<Figure<SystemFigures>> OF_THE_SYSTEM = List.of(
            new Figure<>("throughput", SystemFigures::throughput, 0),
            new Figure<>("mean_number", SystemFigures::meanNumber, 0),
            new Figure<>("mean_response", system -> system.meanResponse().orElse(NONE), NONE));

    private final List<Result> runs;
    private final double precision;
    private final List<Measure> measures = new ArrayList<>();

    private UsualMeasures(List<Result> runs, double precision) {
        this.runs = runs;
        this.precision = precision;
    }

    /** Those at or under these paths, or all if there are none. The runs show which classes there are. */
    static List<Measure> of(List<Result> runs, List<String> paths, double precision) {
        List<Measure> all = new UsualMeasures(runs, precision)
                .all(!paths.isEmpty(), paths.stream().anyMatch(path -> path.contains(PERCENTILES)));
        for (String path : paths) {
            if (all.stream().noneMatch(measure -> isUnder(path, measure))) {
                throw new BadInputException(
                        path.contains(PERCENTILES) && !runs.getFirst().model().percentiles()
                                ? "the figure " + Excerpts.quoted(path) + " needs percentiles; add --percentiles"
                                : Names.unknown(
                                        "figure",
                                        path,
                                        all.stream().map(Measure::name).toList()));
            }
        }
        return all.stream()
                .filter(measure -> paths.isEmpty() || paths.stream().anyMatch(path -> isUnder(path, measure)))
                .toList();
    }

    /** Percentiles settle slowly, so they are watched only if the path names them. */
    private static boolean isUnder(String path, Measure measure) {
        return measure.name().equals(path)
                || (measure.name().startsWith(path + ".")
                        && !measure.name().substring(path.length()).contains(PERCENTILES + "."));
    }

    /** The figures of an only class repeat those of the whole, so they are left out unless they may be asked for. */
    private List<Measure> all(boolean evenOfOneClass, boolean percentilesToo) {
        var ofTheSystem = new ArrayList<>(OF_THE_SYSTEM);
        var ofANode = new ArrayList<>(OF_A_NODE);
        if (percentilesToo && runs.getFirst().model().percentiles()) {
            ofTheSystem.addAll(percentiles("wait", SystemFigures::waitPercentiles));
            ofTheSystem.addAll(percentiles("response", SystemFigures::responsePercentiles));
            ofANode.addAll(percentiles("wait", NodeFigures::waitPercentiles));
            ofANode.addAll(percentiles("response", NodeFigures::responsePercentiles));
        }
        boolean byClass =
                evenOfOneClass || classes(run -> run.system().classes()).size() > 1;
        add("system", ofTheSystem, Result::system, byClass ? SystemFigures::classes : _ -> Map.of());
        for (String node : runs.getFirst().nodes().keySet()) {
            add("nodes." + node, ofANode, run -> run.figures(node), byClass ? NodeFigures::classes : _ -> Map.of());
        }
        return measures;
    }

    private static <T> List<Figure<T>> percentiles(String time, Function<T, Optional<Percentiles>> spread) {
        return Stream.of(50, 90, 95, 99)
                .map(percent -> new Figure<T>(
                        time + PERCENTILES + ".p" + percent,
                        whole -> spread.apply(whole)
                                .map(times -> times.at(percent))
                                .orElse(NONE),
                        NONE))
                .toList();
    }

    private <T> void add(
            String path, List<Figure<T>> figures, Function<Result, T> whole, Function<T, Map<String, T>> parts) {
        figures.forEach(figure -> add(path + "." + figure.key, run -> figure.value.applyAsDouble(whole.apply(run))));
        for (String jobClass : classes(whole.andThen(parts))) {
            figures.forEach(figure -> add(path + ".classes." + jobClass + "." + figure.key, run -> {
                T own = parts.apply(whole.apply(run)).get(jobClass);
                return own == null ? figure.absent : figure.value.applyAsDouble(own);
            }));
        }
    }

    private void add(String name, ToDoubleFunction<Result> figure) {
        measures.add(new Measure(name, figure, precision));
    }

    private SortedSet<String> classes(Function<Result, ? extends Map<String, ?>> parts) {
        var names = new TreeSet<String>();
        runs.forEach(run -> names.addAll(parts.apply(run).keySet()));
        return names;
    }
}

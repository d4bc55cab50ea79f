package dev.fourlink.internal.output;

import dev.fourlink.simulation.NodeFigures;
import dev.fourlink.simulation.NodeStatistics;
import dev.fourlink.simulation.Percentiles;
import dev.fourlink.simulation.SystemFigures;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The figures of one run. */
final class RunFigures implements Figures {
    private final ToDoubleFunction<Figure> values;
    private final Supplier<Map<String, Figures>> classes;

    private RunFigures(ToDoubleFunction<Figure> values, Supplier<Map<String, Figures>> classes) {
        this.values = values;
        this.classes = classes;
    }

    static Figures ofNode(NodeFigures node) {
        NodeStatistics statistics = node.statistics();
        return new RunFigures(
                figure -> switch (figure) {
                    case ARRIVED -> (double) statistics.arrived();
                    case DEPARTED -> (double) statistics.departed();
                    case INSIDE -> (double) statistics.inside();
                    case THROUGHPUT -> statistics.throughput();
                    case UTILIZATION -> statistics.utilization().orElse(Double.NaN);
                    case MEAN_NUMBER -> statistics.meanNumber();
                    case MEAN_WAIT -> statistics.meanWait().orElse(Double.NaN);
                    case MEAN_RESPONSE -> statistics.meanResponse().orElse(Double.NaN);
                    case DROPPED -> (double) node.dropped();
                    case ABANDONED -> (double) node.abandoned();
                    case BLOCKED -> node.blocked().orElse(Double.NaN);
                    default -> percentile(figure, node::waitPercentiles, node::responsePercentiles);
                },
                () -> each(node.classes(), RunFigures::ofNode));
    }

    static Figures ofSystem(SystemFigures system) {
        return new RunFigures(
                figure -> switch (figure) {
                    case COMPLETED -> (double) system.completed();
                    case THROUGHPUT -> system.throughput();
                    case MEAN_NUMBER -> system.meanNumber();
                    case MEAN_RESPONSE -> system.meanResponse().orElse(Double.NaN);
                    case DROPPED -> (double) system.dropped();
                    case ABANDONED -> (double) system.abandoned();
                    default -> percentile(figure, system::waitPercentiles, system::responsePercentiles);
                },
                () -> each(system.classes(), RunFigures::ofSystem));
    }

    @Override
    public double value(Figure figure) {
        return values.applyAsDouble(figure);
    }

    @Override
    public double halfWidth(Figure figure) {
        return Double.NaN;
    }

    @Override
    public Map<String, Figures> classes() {
        return classes.get();
    }

    private static double percentile(
            Figure figure, Supplier<Optional<Percentiles>> waits, Supplier<Optional<Percentiles>> responses) {
        return Figure.PERCENTILES.contains(figure)
                ? (Figure.WAITS.contains(figure) ? waits : responses)
                        .get()
                        .map(times -> times.at(figure.percent()))
                        .orElse(Double.NaN)
                : Double.NaN;
    }

    private static <T> Map<String, Figures> each(Map<String, T> classes, Function<T, Figures> convert) {
        var converted = new LinkedHashMap<String, Figures>();
        classes.forEach((jobClass, own) -> converted.put(jobClass, convert.apply(own)));
        return converted;
    }
}

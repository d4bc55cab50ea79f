package dev.fourlink.internal.output;

import dev.fourlink.internal.jmt.Observations;
import dev.fourlink.internal.jmt.PerformanceIndex;
import dev.fourlink.simulation.NodeFigures;
import dev.fourlink.simulation.NodeStatistics;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.SystemFigures;
import java.util.function.ToDoubleFunction;

/** A run's result, as JMT's measures read it. */
public record JmtObservations(Result result) implements Observations {
    /** A measure's value in one run; NaN if it has none. */
    public static ToDoubleFunction<Result> of(PerformanceIndex index) {
        return result -> index.formula()
                .map(formula -> formula.applyAsDouble(new JmtObservations(result)))
                .filter(Double::isFinite)
                .orElse(Double.NaN);
    }

    @Override
    public double at(String node, String jobClass, Quantity quantity) {
        if (!result.nodes().containsKey(node) || (!jobClass.isEmpty() && !result.hasClassFigures())) {
            return Double.NaN;
        }
        NodeFigures all = result.figures(node);
        NodeFigures figures = jobClass.isEmpty() ? all : all.classes().get(jobClass);
        if (figures == null) {
            return quantity == Quantity.WAIT || quantity == Quantity.RESPONSE ? Double.NaN : 0;
        }
        NodeStatistics statistics = figures.statistics();
        double window = result.model().until() - result.model().warmup();
        return switch (quantity) {
            case NUMBER -> statistics.meanNumber();
            case WAIT -> statistics.meanWait().orElse(Double.NaN);
            case RESPONSE -> statistics.meanResponse().orElse(Double.NaN);
            case UTILIZATION -> statistics.utilization().orElse(Double.NaN);
            case ARRIVAL_RATE -> (double) statistics.arrived() / window;
            case THROUGHPUT -> statistics.throughput();
            case DROP_RATE -> (double) figures.dropped() / window;
            case RENEGING_RATE -> (double) figures.abandoned() / window;
        };
    }

    @Override
    public double timeInSystem(String jobClass) {
        SystemFigures system =
                jobClass.isEmpty() ? result.system() : result.system().classes().get(jobClass);
        return system == null || result.meanResponse().isEmpty()
                ? Double.NaN
                : system.meanResponse().orElse(Double.NaN);
    }
}

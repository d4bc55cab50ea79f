package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Makes independent runs of a simulation until the 95% intervals of some measures are tight enough, or until a limit. A
 * seed gives one answer, whatever the protocol and the number of cores. Immutable: each {@code with} method returns a
 * changed copy.
 *
 * <pre>{@code
 * Estimates found = Convergence.within(0.02).withSteadyState().run(Simulation.of(model));
 * Estimate response = found.estimate("system.mean_response");
 * }</pre>
 *
 * <p>Unless some are chosen, the measures are the usual figures, named by their paths in the command line's JSON. They
 * are each node's {@code throughput}, {@code utilization}, {@code mean_number}, {@code mean_wait},
 * {@code mean_response}, {@code dropped}, {@code abandoned} and {@code blocked}, and the system's {@code throughput},
 * {@code mean_number} and {@code mean_response}. If the model has several classes, each has the same figures too.
 */
public final class Convergence {
    private static final long USUAL_MOST_ARRIVALS = 200_000_000;
    private static final int MOST_RUNS_ALLOWED = 1_000_000;

    private final double precision;

    // These are set only while a copy is being made.
    private List<Measure> measures = List.of();
    private List<String> figures = List.of();
    private boolean steadyState;
    private OptionalInt mostRuns = OptionalInt.empty();
    private long mostArrivals = USUAL_MOST_ARRIVALS;
    private int atOnce = Batch.cores();
    private DoubleConsumer progress = _ -> {};

    private Convergence(double precision) {
        this.precision = precision;
    }

    /**
     * Seeks intervals whose half-widths are at most this fraction of their means.
     *
     * @throws BadInputException unless it is between 0 and 1
     */
    public static Convergence within(double precision) {
        return new Convergence(requireFraction(precision));
    }

    /** Chooses a measure of your own. It gives NaN for a run in which it is undefined. */
    public Convergence withMeasure(String name, ToDoubleFunction<Result> measure) {
        return withMeasure(name, measure, precision);
    }

    /**
     * Chooses a measure of your own, with its own precision.
     *
     * @throws BadInputException if the name is taken, or the precision is not between 0 and 1
     */
    public Convergence withMeasure(String name, ToDoubleFunction<Result> measure, double ownPrecision) {
        if (measures.stream().anyMatch(other -> other.name().equals(name))) {
            throw new BadInputException("there are two measures named " + Excerpts.quoted(name));
        }
        var added = new Measure(Names.require("measure", name), measure, requireFraction(ownPrecision));
        return with(copy -> copy.measures =
                Stream.concat(measures.stream(), Stream.of(added)).toList());
    }

    /**
     * Chooses the usual figure with this path, as in {@code nodes.cpu.mean_wait}, or all those under it, as in
     * {@code nodes.cpu}. A path that leads to none is refused by {@link #run}.
     */
    public Convergence withFigure(String path) {
        return with(copy ->
                copy.figures = Stream.concat(figures.stream(), Stream.of(path)).toList());
    }

    /**
     * Seeks the figures of the long run. The model's warm-up is replaced by one that {@link Warmup} finds, and its
     * {@code until} is only the least length of a run. Without this, every run has the model's own warm-up and length.
     */
    public Convergence withSteadyState() {
        return with(copy -> copy.steadyState = true);
    }

    /**
     * Limits the number of runs, all of whose results are kept. At first it is 10,000, or for a model of over 20 nodes
     * 200,000 divided by their number, but at least 20.
     *
     * @throws BadInputException unless it is from 10 to 1,000,000
     */
    public Convergence withMostRuns(int runs) {
        if (runs < Measure.FEWEST_VALUES || runs > MOST_RUNS_ALLOWED) {
            throw new BadInputException("the limit on runs must be from " + Measure.FEWEST_VALUES + " to "
                    + Quantities.grouped(MOST_RUNS_ALLOWED) + ", not " + runs);
        }
        return with(copy -> copy.mostRuns = OptionalInt.of(runs));
    }

    /**
     * Limits the work, as the arrivals of jobs at nodes in all the runs together; 200 million at first. The first 20
     * runs are made whatever they take, and no others are begun that are forecast to pass the limit.
     *
     * @throws BadInputException unless it is positive
     */
    public Convergence withMostArrivals(long arrivals) {
        if (arrivals < 1) {
            throw new BadInputException("the limit on arrivals must be positive, not " + arrivals);
        }
        return with(copy -> copy.mostArrivals = arrivals);
    }

    /**
     * How many runs may go side by side; one a core at first.
     *
     * @throws BadInputException unless it is from 1 to 1024
     */
    public Convergence withParallelism(int runs) {
        Batch.requireParallelism(runs);
        return with(copy -> copy.atOnce = runs);
    }

    /** Tells this listener what fraction is done of the runs that are planned so far. Several threads call it. */
    public Convergence withProgress(DoubleConsumer listener) {
        return with(copy -> copy.progress = listener);
    }

    /**
     * Makes the runs, and blocks until they have ended. It throws what {@link Simulation#replicate(int, int)} does.
     *
     * @throws BadInputException if a chosen figure does not exist
     */
    public Estimates run(Simulation simulation) {
        var runs = new GrowingReplications(
                simulation.withProgress(progress),
                results -> Stream.concat(measures.stream(), usualMeasures(results).stream())
                        .toList(),
                mostRuns.orElseGet(() -> GrowingReplications.usualMostRuns(simulation.model())),
                mostArrivals,
                atOnce);
        return steadyState ? runs.toSteadyState(precision) : runs.atOwnLength(precision);
    }

    private List<Measure> usualMeasures(List<Result> results) {
        return figures.isEmpty() && !measures.isEmpty() ? List.of() : UsualMeasures.of(results, figures, precision);
    }

    private static double requireFraction(double precision) {
        if (!(precision > 0 && precision < 1)) {
            throw new BadInputException(
                    "a precision is a fraction between 0 and 1, such as 0.02, not " + Quantities.plain(precision));
        }
        return precision;
    }

    private Convergence with(Consumer<Convergence> change) {
        var copy = new Convergence(precision);
        copy.measures = measures;
        copy.figures = figures;
        copy.steadyState = steadyState;
        copy.mostRuns = mostRuns;
        copy.mostArrivals = mostArrivals;
        copy.atOnce = atOnce;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }
}

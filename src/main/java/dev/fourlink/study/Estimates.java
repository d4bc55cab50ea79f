package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Result;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.Set;

/** What {@link Convergence} found: the runs, each measure's estimate, and those that did not converge. */
public final class Estimates {
    private final List<Result> runs;
    private final List<Measure.Sample> samples;
    private final SequencedMap<String, Estimate> estimates = new LinkedHashMap<>();
    private final List<String> unconverged;
    private final double precision;
    private final Optional<Warmup> warmup;
    private final Optional<String> limit;

    /** A measure that is {@code drifting} has not converged, however tight its interval is. */
    Estimates(
            List<Result> runs,
            List<Measure.Sample> samples,
            Set<String> drifting,
            double precision,
            Optional<Warmup> warmup,
            Optional<String> limit) {
        this.runs = List.copyOf(runs);
        this.samples = samples;
        this.precision = precision;
        this.warmup = warmup;
        this.limit = limit;
        samples.forEach(sample -> estimates.put(sample.measure().name(), sample.estimate()));
        unconverged = samples.stream()
                .filter(sample -> sample.shortfall() > 1
                        || drifting.contains(sample.measure().name()))
                .map(sample -> sample.measure().name())
                .toList();
    }

    /** The model as it was run, with the length and the warm-up that were chosen. */
    public Model model() {
        return runs.getFirst().model();
    }

    /** The runs from which the estimates come. They are those that replicating {@link #model} so often gives. */
    public List<Result> runs() {
        return runs;
    }

    /** Each measure's estimate, by its name. */
    public SequencedMap<String, Estimate> all() {
        return Collections.unmodifiableSequencedMap(estimates);
    }

    /**
     * One measure's estimate.
     *
     * @throws BadInputException if there is no such measure
     */
    public Estimate estimate(String measure) {
        Estimate found = estimates.get(measure);
        if (found == null) {
            throw new BadInputException(Names.unknown("measure", measure, estimates.keySet()));
        }
        return found;
    }

    /** Whether no measure is {@link #unconverged}, and the model settled if its steady state was sought. */
    public boolean converged() {
        return unconverged.isEmpty() && warmup.map(Warmup::settled).orElse(true);
    }

    /**
     * The measures whose intervals are too wide, or rest on fewer than ten values other than zero. In a model that does
     * not settle, those that go on changing with time are among them.
     */
    public List<String> unconverged() {
        return unconverged;
    }

    /**
     * The measures that were zero or undefined in every run. They do not hold up the runs, since most can be nothing
     * else, but one of them may only be too rare to have been seen.
     */
    public List<String> unobserved() {
        return samples.stream()
                .filter(sample -> sample.values() == 0)
                .map(sample -> sample.measure().name())
                .toList();
    }

    /** The precision that was given to {@link Convergence#within}. */
    public double precisionAsked() {
        return precision;
    }

    /** The greatest half-width of any measure, as a fraction of its mean. It is empty if none has one. */
    public OptionalDouble precisionReached() {
        return samples.stream()
                .mapToDouble(Measure.Sample::relativeHalfWidth)
                .filter(Double::isFinite)
                .max();
    }

    /** The limit that stopped the runs, if one did, as in "10,000 runs". */
    public Optional<String> limitReached() {
        return limit;
    }

    /** What the pilot runs found, if the steady state was sought. */
    public Optional<Warmup> warmup() {
        return warmup;
    }

    @Override
    public String toString() {
        return Quantities.grouped(runs.size()) + " runs until " + Quantities.plain(model().until())
                + (converged() ? ", converged" : ", not converged: " + unconverged);
    }
}

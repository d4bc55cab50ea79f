package dev.fourlink.study;

import dev.fourlink.internal.batch.Seeds;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * One search for a precision. It looks at the intervals only between stages, and each stage is sized from the one
 * before with a margin. So there are few looks, and few chances to stop on a variance that is small by luck.
 */
final class GrowingReplications {
    private static final int FIRST_RUNS = 20;

    /** A skewed figure's variance tends to be low just when its mean is, so 20 runs that look precise often miss. */
    private static final int ENOUGH_RUNS = 50;

    private static final int USUAL_MOST_RUNS = 10_000;
    private static final int MOST_NODE_RESULTS = 200_000;
    private static final double MARGIN = 1.2;
    private static final double MOST_GROWTH = 16;

    /** Longer runs replace those that were made, so for less growth than this it is cheaper to add more. */
    private static final double LEAST_LENGTHENING = 3;

    /** How many times the pilot runs' share of the limit goes into it. */
    private static final int PILOT_SHARES = 10;

    private final Simulation simulation;
    private final Function<List<Result>, List<Measure>> measuresOf;
    private final int mostRuns;
    private final long mostArrivals;
    private final int atOnce;

    private final List<Result> runs = new ArrayList<>();
    private List<Measure.Sample> samples = List.of();
    private final Set<String> drifting = new HashSet<>();
    private double spent;

    GrowingReplications(
            Simulation simulation,
            Function<List<Result>, List<Measure>> measuresOf,
            int mostRuns,
            long mostArrivals,
            int atOnce) {
        this.simulation = simulation;
        this.measuresOf = measuresOf;
        this.mostRuns = mostRuns;
        this.mostArrivals = mostArrivals;
        this.atOnce = atOnce;
    }

    /** Every run's result is kept, so a large model gets fewer. */
    static int usualMostRuns(Model model) {
        return Math.clamp(MOST_NODE_RESULTS / model.nodes().size(), FIRST_RUNS, USUAL_MOST_RUNS);
    }

    Estimates atOwnLength(double precision) {
        start(simulation.model());
        Optional<String> limit = addRuns(0);
        return new Estimates(runs, samples, drifting, precision, Optional.empty(), limit);
    }

    Estimates toSteadyState(double precision) {
        var pilots = new WarmupSearch(simulation.model(), true, (double) mostArrivals / PILOT_SHARES, atOnce);
        Warmup warmup = pilots.find();
        spent = pilots.arrivals();
        start(warmup.model());
        if (warmup.settled()) {
            lengthen();
            Optional<Warmup> ending = pilots.ending(runs); // which the pilots were too short to meet
            if (ending.isPresent()) {
                warmup = ending.get();
                start(warmup.model());
            }
        }
        Optional<String> limit = warmup.settled() ? addRuns(0) : addRunsForWhatHoldsStill();
        return new Estimates(runs, samples, drifting, precision, Optional.of(warmup), limit);
    }

    /** No runs are spent on a measure that drifts. More runs can show a slower drift, so it looks again after them. */
    private Optional<String> addRunsForWhatHoldsStill() {
        findDrift();
        int before = runs.size();
        Optional<String> limit = addRuns(1.5); // the next stretch of time ends half as late again
        if (runs.size() > before) {
            findDrift();
        }
        return limit;
    }

    /** Makes the runs before the first look, whose number does not depend on the intervals. */
    private void start(Model model) {
        runs.clear();
        grow(model, Math.min(FIRST_RUNS, mostRuns));
        double affordable = (mostArrivals - spent) / 2 / Math.max(1, arrivals(runs) / runs.size());
        int size = (int) Math.min(Math.min(ENOUGH_RUNS, mostRuns), runs.size() + affordable);
        if (size > runs.size()) {
            grow(model, size);
        }
    }

    private void lengthen() {
        while (shortfall() > LEAST_LENGTHENING) {
            Model model = runs.getFirst().model();
            double window = model.until() - model.warmup();
            double affordable = (mostArrivals - spent) / arrivals(runs) * model.until() - model.warmup();
            // Half is kept back, so that runs can still be added if the forecast was short.
            double growth = Math.min(Math.min(MARGIN * shortfall(), MOST_GROWTH), affordable / 2 / window);
            if (!(growth >= LEAST_LENGTHENING) || runs.stream().anyMatch(Result::drained)) {
                return;
            }
            int size = runs.size();
            runs.clear();
            grow(
                    model.toBuilder()
                            .until(WarmupSearch.roundedUp(model.warmup() + growth * window))
                            .build(),
                    size);
        }
    }

    /** Returns the limit that stopped it. For each arrival in the runs, it leaves {@code reserve} more unspent. */
    private Optional<String> addRuns(double reserve) {
        while (shortfall() > 1) {
            if (runs.size() == mostRuns) {
                return Optional.of(Quantities.grouped(mostRuns) + " runs");
            }
            double made = arrivals(runs);
            double each = Math.max(1, made / runs.size());
            double affordable = (mostArrivals - spent - reserve * made) / (each * (1 + reserve));
            if (affordable < 1) {
                return Optional.of(Quantities.grouped(mostArrivals) + " arrivals");
            }
            double wanted = Math.ceil(runs.size() * Math.min(MARGIN * shortfall(), MOST_GROWTH));
            grow(runs.getFirst().model(), (int) Math.min(Math.min(wanted, mostRuns), runs.size() + affordable));
        }
        return Optional.empty();
    }

    /** Finds the measures whose intervals do not meet those from the next stretch of time, of the same length. */
    private void findDrift() {
        Model model = runs.getFirst().model();
        List<Result> later = simulation
                .withModel(model.toBuilder()
                        .warmup(model.until())
                        .until(2 * model.until() - model.warmup())
                        .build())
                .replicate(runs.size(), atOnce);
        spent += arrivals(later);
        samples.stream()
                .filter(sample ->
                        differ(sample.estimate(), sample.measure().in(later).estimate()))
                .map(sample -> sample.measure().name())
                .forEach(drifting::add);
    }

    private static boolean differ(Estimate early, Estimate late) {
        double rounding = 1e-9 * Math.abs(early.mean());
        return Math.abs(early.mean() - late.mean()) > early.halfWidth() + late.halfWidth() + rounding
                || (late.runs() == 0 && early.runs() > 0);
    }

    private void grow(Model model, int size) {
        List<Result> more = simulation
                .withModel(model)
                .replicate(Seeds.of(model.seed(), size).subList(runs.size(), size), atOnce);
        spent += arrivals(more);
        runs.addAll(more);
        samples =
                measuresOf.apply(runs).stream().map(measure -> measure.in(runs)).toList();
    }

    private double shortfall() {
        return samples.stream()
                .filter(sample -> !drifting.contains(sample.measure().name()))
                .mapToDouble(Measure.Sample::shortfall)
                .max()
                .orElse(0);
    }

    private static double arrivals(List<Result> results) {
        return results.stream().mapToDouble(WarmupSearch::arrivalsIn).sum();
    }
}

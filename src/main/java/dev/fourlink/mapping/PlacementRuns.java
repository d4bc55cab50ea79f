package dev.fourlink.mapping;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.machine.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Makes a search's real runs, never the same one twice, and keeps the best. It can be read after the search has been
 * interrupted.
 */
final class PlacementRuns {
    private static final int MOST_WARNINGS = 3;

    /** A placement to try. The seats must not change. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Candidate(GridDistances geometry, int[] seats) {}

    /** One that has been run. */
    record Tried(Candidate candidate, MeasuredPlacement trial) {}

    private final Mapper settings;
    private final ProgramToMap target;
    private final RunProfile profile;
    private final SearchBudget budget;
    private final MeasuredPlacement profiled;
    private final Map<GridDistances, Set<List<Integer>>> tried = new HashMap<>();
    private final SequencedMap<GridDistances, Tried> bestOn = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Optional<RuntimeException> firstProblem = Optional.empty();
    private int runs;
    private double bound = Double.NEGATIVE_INFINITY;

    PlacementRuns(
            Mapper settings, ProgramToMap target, RunProfile profile, SearchBudget budget, MeasuredPlacement profiled) {
        this.profiled = profiled;
        this.settings = settings;
        this.target = target;
        this.profile = profile;
        this.budget = budget;
    }

    /** Runs those that are new, side by side, and returns those of them that ended. */
    List<Tried> confirm(List<Candidate> candidates) {
        List<Candidate> fresh = candidates.stream()
                .filter(candidate -> !hasReachedBound() && seen(candidate).add(key(candidate)))
                .toList();
        var ended = new ArrayList<Tried>();
        runAll(
                fresh,
                candidate -> run(candidate.geometry.grid(), profile.placement(candidate.seats)),
                (candidate, trial) -> {
                    keep(candidate, trial);
                    trial.outcome().ifPresent(_ -> ended.add(new Tried(candidate, trial)));
                });
        return ended;
    }

    /** No more runs are to be made once one is as fast as this. */
    void stopAt(Optional<Duration> least) {
        least.ifPresent(time -> bound = (double) time.toNanos());
    }

    boolean hasReachedBound() {
        return record() <= bound;
    }

    boolean isNew(Candidate candidate) {
        return !seen(candidate).contains(key(candidate));
    }

    /** Runs each item side by side. Those that ended are handed over in order, even if the search is interrupted. */
    <T> void runAll(List<T> items, Function<T, MeasuredPlacement> runner, BiConsumer<T, MeasuredPlacement> receiver) {
        var ended = new ConcurrentSkipListMap<Integer, MeasuredPlacement>();
        try {
            Batch.map(
                    IntStream.range(0, items.size()).boxed().toList(),
                    settings.atOnce,
                    _ -> {},
                    item -> ended.computeIfAbsent(item, _ -> runner.apply(items.get(item))));
        } finally {
            ended.forEach((item, trial) -> {
                count(trial);
                receiver.accept(items.get(item), trial);
            });
        }
    }

    MeasuredPlacement run(Grid grid, Placement placement) {
        return MeasuredPlacement.of(grid, () -> target.runner().apply(settings.machine(grid, placement)))
                .against(profiled);
    }

    void count(MeasuredPlacement trial) {
        runs++;
        budget.spendOnRun(trial.outcome().flatMap(Outcome::usage));
        firstProblem = firstProblem.or(trial::problem);
        trial.problem()
                .filter(problem -> !(problem instanceof BadInputException) && warnings.size() < MOST_WARNINGS)
                .ifPresent(problem ->
                        warnings.add("the network does not end on every placement. On one: " + problem.getMessage()));
    }

    /** Takes a run of this candidate, however it was made. */
    void keep(Candidate candidate, MeasuredPlacement trial) {
        seen(candidate).add(key(candidate));
        if (trial.outcome().isPresent()) {
            bestOn.merge(
                    candidate.geometry,
                    new Tried(candidate, trial),
                    BinaryOperator.minBy(Comparator.comparing(Tried::trial, MeasuredPlacement.BEST_FIRST)));
        }
        if (hasReachedBound()) {
            budget.spendAll();
        }
    }

    Optional<Tried> best() {
        return bestOn.values().stream().min(Comparator.comparing(Tried::trial, MeasuredPlacement.BEST_FIRST));
    }

    /** The best on each grid that is as good as any. */
    List<Tried> tiedForBest() {
        return best().stream()
                .flatMap(best -> bestOn.values().stream()
                        .filter(other -> MeasuredPlacement.BEST_FIRST.compare(other.trial, best.trial) == 0))
                .toList();
    }

    Optional<Tried> bestOn(GridDistances geometry) {
        return Optional.ofNullable(bestOn.get(geometry));
    }

    /** The time to beat. */
    double record() {
        return best().map(best -> (double) best.trial.time()).orElse(Double.POSITIVE_INFINITY);
    }

    Optional<RuntimeException> firstProblem() {
        return firstProblem;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    int runs() {
        return runs;
    }

    private Set<List<Integer>> seen(Candidate candidate) {
        return tried.computeIfAbsent(candidate.geometry, _ -> new HashSet<>());
    }

    private static List<Integer> key(Candidate candidate) {
        return IntStream.of(candidate.seats).boxed().toList();
    }
}

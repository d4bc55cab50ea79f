package dev.fourlink.mapping;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.machine.Outcome;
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

/** Makes a search's real runs, never the same one twice, and keeps the best. It can be read after the search has been interrupted. */
final class Trials {
    private static final int MOST_WARNINGS = 3;

    /** A placement to try. The seats must not change. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Candidate(Terrain terrain, int[] seats) {}

    /** One that has been run. */
    record Tried(Candidate candidate, Trial trial) {}

    private final Mapper settings;
    private final Subject subject;
    private final Profile profile;
    private final Effort effort;
    private final Trial profiled;
    private final Map<Terrain, Set<List<Integer>>> tried = new HashMap<>();
    private final SequencedMap<Terrain, Tried> bestOn = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Optional<RuntimeException> firstProblem = Optional.empty();
    private int runs;

    Trials(Mapper settings, Subject subject, Profile profile, Effort effort, Trial profiled) {
        this.profiled = profiled;
        this.settings = settings;
        this.subject = subject;
        this.profile = profile;
        this.effort = effort;
    }

    /** Runs those that are new, side by side, and returns those of them that ended. */
    List<Tried> confirm(List<Candidate> candidates) {
        List<Candidate> fresh = candidates.stream()
                .filter(candidate -> seen(candidate).add(key(candidate)))
                .toList();
        var ended = new ArrayList<Tried>();
        runAll(
                fresh,
                candidate -> run(candidate.terrain.grid(), profile.placement(candidate.seats)),
                (candidate, trial) -> {
                    keep(candidate, trial);
                    trial.outcome().ifPresent(_ -> ended.add(new Tried(candidate, trial)));
                });
        return ended;
    }

    boolean isNew(Candidate candidate) {
        return !seen(candidate).contains(key(candidate));
    }

    /** Runs each item side by side. Those that ended are handed over in order, even if the search is interrupted. */
    <T> void runAll(List<T> items, Function<T, Trial> runner, BiConsumer<T, Trial> receiver) {
        var ended = new ConcurrentSkipListMap<Integer, Trial>();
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

    Trial run(Grid grid, Placement placement) {
        return Trial.of(grid, () -> subject.runner().apply(settings.machine(grid, placement)))
                .against(profiled);
    }

    void count(Trial trial) {
        runs++;
        effort.spendOnRun(trial.outcome().flatMap(Outcome::usage));
        firstProblem = firstProblem.or(trial::problem);
        trial.problem()
                .filter(problem -> !(problem instanceof BadInputException) && warnings.size() < MOST_WARNINGS)
                .ifPresent(problem ->
                        warnings.add("the network does not end on every placement. On one: " + problem.getMessage()));
    }

    /** Takes a run of this candidate, however it was made. */
    void keep(Candidate candidate, Trial trial) {
        seen(candidate).add(key(candidate));
        if (trial.outcome().isPresent()) {
            bestOn.merge(
                    candidate.terrain,
                    new Tried(candidate, trial),
                    BinaryOperator.minBy(Comparator.comparing(Tried::trial, Trial.BEST_FIRST)));
        }
    }

    Optional<Tried> best() {
        return bestOn.values().stream().min(Comparator.comparing(Tried::trial, Trial.BEST_FIRST));
    }

    Optional<Tried> bestOn(Terrain terrain) {
        return Optional.ofNullable(bestOn.get(terrain));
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
        return tried.computeIfAbsent(candidate.terrain, _ -> new HashSet<>());
    }

    private static List<Integer> key(Candidate candidate) {
        return IntStream.of(candidate.seats).boxed().toList();
    }
}

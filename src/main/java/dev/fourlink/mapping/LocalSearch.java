package dev.fourlink.mapping;

import dev.fourlink.internal.batch.Batch;
import dev.fourlink.machine.GridUsage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Improves the best placement by real runs of small changes, for what no cheap cost sees: who is busy at the same time
 * as whom.
 */
final class LocalSearch {
    private static final int RUNS_A_ROUND = 4;
    private static final int CHANGES_WEIGHED = 64;
    private static final int LEAST_ROUNDS_WITHOUT_GAIN = 30;
    private static final int ROUNDS_A_UNIT = 4;

    /** Less than this fraction is kept, but is no reason to go on. */
    private static final double GAIN = 0.001;

    /** A time within this fraction of the best is level with it. */
    private static final double LEVEL = 0.003;

    private record Neighbour(PlacementRuns.Candidate candidate, double cost) {}

    private final RunProfile profile;
    private final PlacementRuns trials;
    private final CostObjective objective;
    private final RandomGenerator random;

    LocalSearch(RunProfile profile, PlacementRuns trials, CostObjective objective, RandomGenerator random) {
        this.profile = profile;
        this.trials = trials;
        this.objective = objective;
        this.random = random;
    }

    /** Goes on while there is effort, gain, and room above the least time that any placement could take. */
    void polish(SearchBudget budget, double leastTime) {
        long patience = budget.scaled(Math.max(
                LEAST_ROUNDS_WITHOUT_GAIN, ROUNDS_A_UNIT * profile.workload().size()));
        Optional<PlacementRuns.Tried> current = trials.best();
        for (int idle = 0;
                current.isPresent() && idle < patience && budget.remains() && trials.record() > (1 + GAIN) * leastTime;
                idle++) {
            double before = trials.record();
            Optional<PlacementRuns.Tried> last = current;
            // Where several processors are as slow as each other, no one change gains. So one that loses next to
            // nothing is taken.
            current = trials.confirm(promising(current.get())).stream()
                    .filter(tried -> (double) tried.trial().time() <= (1 + LEVEL) * trials.record())
                    .min(Comparator.comparing(PlacementRuns.Tried::trial, MeasuredPlacement.BEST_FIRST))
                    .or(() -> last);
            idle = trials.record() < (1 - GAIN) * before ? -1 : idle;
        }
    }

    /** Half are those that the cheap cost likes best, and half are taken as they come. */
    private List<PlacementRuns.Candidate> promising(PlacementRuns.Tried best) {
        GridDistances geometry = best.candidate().geometry();
        var neighbours = new ArrayList<Neighbour>();
        for (int i = 0; i < CHANGES_WEIGHED; i++) {
            Batch.stopIfInterrupted();
            var layout = new IncrementalPlacement(
                    profile.workload(), geometry, objective, best.candidate().seats());
            for (int changes = 1 + random.nextInt(3) / 2; changes > 0 && layout.canChange(); changes--) {
                layout.tryOut(layout.propose(unitToMove(best.trial(), layout), random), Double.POSITIVE_INFINITY);
            }
            var candidate = new PlacementRuns.Candidate(geometry, layout.seats());
            if (layout.isLegal()
                    && profile.leastTime(candidate.seats()) <= (1 + LEVEL) * trials.record()
                    && trials.isNew(candidate)) {
                neighbours.add(new Neighbour(candidate, layout.cost()));
            }
        }
        return Stream.concat(
                        neighbours.stream()
                                .sorted(Comparator.comparingDouble(Neighbour::cost))
                                .limit(RUNS_A_ROUND / 2),
                        neighbours.stream().limit(RUNS_A_ROUND / 2))
                .map(Neighbour::candidate)
                .toList();
    }

    /** Most of the time, whoever holds the critical path at a random moment. */
    private int unitToMove(MeasuredPlacement best, IncrementalPlacement layout) {
        long moment = random.nextLong(best.elapsed() + best.elapsed() / 4 + 1);
        for (GridUsage.Stretch stretch : best.usage().criticalPath()) {
            moment -= stretch.time().toNanos();
            if (moment < 0) {
                return stretch.process().flatMap(profile::freeUnit).orElseGet(() -> layout.anyFreeUnit(random));
            }
        }
        return layout.anyFreeUnit(random);
    }
}

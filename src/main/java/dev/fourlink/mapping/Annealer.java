package dev.fourlink.mapping;

import dev.fourlink.internal.batch.Batch;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lowers a cheap cost: by multilevel partitioning, which gathers units that talk much into groups that fit a processor,
 * and by simulated annealing.
 */
final class Annealer {
    /** The fraction of the first temperature at which a placement that is already good is taken up again. */
    private static final double WARM = 0.1;

    private static final int STAGES = 100;

    private final GridDistances geometry;
    private final CostObjective objective;
    private final RandomGenerator random;

    Annealer(GridDistances geometry, CostObjective objective, RandomGenerator random) {
        this.geometry = geometry;
        this.objective = objective;
        this.random = random;
    }

    /** Anneals the coarsest groups from a random start, and then each finer level from the one above. */
    IncrementalPlacement fromScratch(TaskGraph work, long steps) {
        Optional<Coarsening> groups = Coarsening.of(work, objective.share(), random);
        if (groups.isEmpty()) {
            int[] start = IntStream.range(0, work.size())
                    .map(unit -> work.pin(unit) == TaskGraph.FREE ? random.nextInt(geometry.size()) : work.pin(unit))
                    .toArray();
            return anneal(work, start, steps, 1);
        }
        return refine(
                work,
                groups.get()
                        .seatsOfUnits(
                                fromScratch(groups.get().groups(), steps / 2).seats()),
                steps / 2);
    }

    IncrementalPlacement refine(TaskGraph work, int[] start, long steps) {
        return anneal(work, start, steps, WARM);
    }

    private IncrementalPlacement anneal(TaskGraph work, int[] start, long steps, double heat) {
        var layout = new IncrementalPlacement(work, geometry, objective, start);
        double[] ties = IntStream.range(0, work.size())
                .boxed()
                .flatMap(unit -> Stream.of(work.ties(unit)))
                .mapToDouble(edge -> objective.messages() * edge.furtherHop())
                .filter(time -> time > 0)
                .sorted()
                .toArray();
        double ofMessages = DoubleStream.of(ties).sum() / work.size() * Math.max(1, geometry.span() / 8.0);
        double ofLoads = work.totalLoad() / work.size() / work.size();
        double hot = heat
                * Math.max(
                        1,
                        objective.direct()
                                ? Math.max(ofMessages, work.leastShare(Integer.MAX_VALUE))
                                : Math.max(ofMessages, ofLoads));
        double cold = Math.min(hot / 10, ties.length == 0 ? hot / 1000 : ties[ties.length / 4] / 10);
        for (int stage = 0; stage <= STAGES && layout.canChange(); stage++) {
            Batch.stopIfInterrupted();
            double temperature = stage == STAGES ? 0 : hot * StrictMath.pow(cold / hot, (double) stage / STAGES);
            for (long step = steps / STAGES; step >= 0; step--) {
                layout.tryOut(
                        layout.propose(layout.anyFreeUnit(random), random), temperature * random.nextExponential());
            }
        }
        return layout;
    }
}

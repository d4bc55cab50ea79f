package dev.fourlink.mapping;

import dev.fourlink.internal.batch.Batch;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lowers a cheap cost: by multilevel partitioning, which gathers units that talk much into groups that fit a processor, and by simulated annealing. */
final class Annealer {
    /** The fraction of the first temperature at which a placement that is already good is taken up again. */
    private static final double WARM = 0.1;

    private static final int STAGES = 100;

    private final Terrain terrain;
    private final Goal goal;
    private final RandomGenerator random;

    Annealer(Terrain terrain, Goal goal, RandomGenerator random) {
        this.terrain = terrain;
        this.goal = goal;
        this.random = random;
    }

    /** Anneals the coarsest groups from a random start, and then each finer level from the one above. */
    Seating fromScratch(Workload work, long steps) {
        Optional<Partition> groups = Partition.of(work, goal.share(), random);
        if (groups.isEmpty()) {
            int[] start = IntStream.range(0, work.size())
                    .map(unit -> work.pin(unit) == Workload.FREE ? random.nextInt(terrain.size()) : work.pin(unit))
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

    Seating refine(Workload work, int[] start, long steps) {
        return anneal(work, start, steps, WARM);
    }

    private Seating anneal(Workload work, int[] start, long steps, double heat) {
        var seating = new Seating(work, terrain, goal, start);
        double[] ties = IntStream.range(0, work.size())
                .boxed()
                .flatMap(unit -> Stream.of(work.ties(unit)))
                .mapToDouble(tie -> goal.messages() * tie.furtherHop())
                .filter(time -> time > 0)
                .sorted()
                .toArray();
        double ofMessages = DoubleStream.of(ties).sum() / work.size() * Math.max(1, terrain.span() / 8.0);
        double ofLoads = work.totalLoad() / work.size() / work.size();
        double hot = heat
                * Math.max(
                        1,
                        goal.direct()
                                ? Math.max(ofMessages, work.leastShare(Integer.MAX_VALUE))
                                : Math.max(ofMessages, ofLoads));
        double cold = Math.min(hot / 10, ties.length == 0 ? hot / 1000 : ties[ties.length / 4] / 10);
        for (int stage = 0; stage <= STAGES && seating.canChange(); stage++) {
            Batch.stopIfInterrupted();
            double temperature = stage == STAGES ? 0 : hot * StrictMath.pow(cold / hot, (double) stage / STAGES);
            for (long step = steps / STAGES; step >= 0; step--) {
                seating.tryOut(
                        seating.propose(seating.anyFreeUnit(random), random), temperature * random.nextExponential());
            }
        }
        return seating;
    }
}

package dev.fourlink.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One level of coarsening, by heavy-edge matching: each unit joins the partner that it talks to most, if the two fit
 * one processor.
 */
final class Coarsening {
    private final int[] groupOf;
    private final TaskGraph groups;

    private Coarsening(int[] groupOf, TaskGraph groups) {
        this.groupOf = groupOf;
        this.groups = groups;
    }

    /** Empty if too few units can be paired to be worth a level. */
    static Optional<Coarsening> of(TaskGraph work, double share, RandomGenerator random) {
        var order = new ArrayList<>(IntStream.range(0, work.size()).boxed().toList());
        Collections.shuffle(order, random);
        var groupOf = new int[work.size()];
        Arrays.fill(groupOf, IncrementalPlacement.NOBODY);
        int groups = 0;
        for (int unit : order) {
            if (groupOf[unit] == IncrementalPlacement.NOBODY) {
                int group = groups++;
                groupOf[unit] = group;
                IntStream.range(0, work.partners(unit).length)
                        .filter(i -> groupOf[work.partners(unit)[i]] == IncrementalPlacement.NOBODY
                                && fit(work, unit, work.partners(unit)[i], share))
                        .boxed()
                        .max(Comparator.comparingDouble(i -> work.ties(unit)[i].firstHop()))
                        .ifPresent(i -> groupOf[work.partners(unit)[i]] = group);
            }
        }
        return groups > 0.9 * work.size()
                ? Optional.empty()
                : Optional.of(new Coarsening(groupOf, work.merged(groupOf, groups)));
    }

    TaskGraph groups() {
        return groups;
    }

    int[] seatsOfUnits(int[] seatsOfGroups) {
        return IntStream.of(groupOf).map(group -> seatsOfGroups[group]).toArray();
    }

    private static boolean fit(TaskGraph work, int a, int b, double share) {
        return work.load(a) + work.load(b) <= share
                && (work.pin(a) == work.pin(b) || Math.min(work.pin(a), work.pin(b)) == TaskGraph.FREE);
    }
}

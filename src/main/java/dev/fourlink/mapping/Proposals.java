package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.machine.GridUsage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds placements that are worth a real run, by the cheap costs alone. One thread uses it, and it runs its annealings side by side. */
final class Proposals {
    /** A processor may have this much more than an even share for nothing, as loads shift a little with the placement. */
    private static final double SLACK = 1.02;

    /** A network of up to this many units is annealed several times over, as one try often ends in a knot. */
    private static final int FEW_UNITS = 64;

    private static final int TRIES_IF_FEW = 8;
    private static final double PARTNERS_IN_A_CHAIN = 2.5;

    private final Workload work;
    private final boolean direct;
    private final int atOnce;
    private final Effort effort;
    private final SplittableRandom random;

    /** How many things went on at once in the profile, leaving the links aside. */
    private final double parallelism;

    Proposals(Workload work, Mapper settings, GridUsage profiled, Effort effort) {
        this.work = work;
        this.effort = effort;
        direct = settings.links == Links.DIRECT;
        atOnce = settings.atOnce;
        random = new SplittableRandom(settings.seed);
        double serial = profiled.criticalPath().stream()
                .filter(stretch -> stretch.process().isPresent())
                .mapToDouble(stretch -> (double) stretch.time().toNanos())
                .sum();
        parallelism = Math.clamp(work.totalLoad() / Math.max(1, serial), 1, settings.grid.processors());
    }

    /** The cost that is most often right, for a placement that uses up to this many processors. */
    Goal usualGoal(int processors, boolean spreads) {
        return new Goal(SLACK * work.leastShare(processors), spreads, 1 / parallelism, direct);
    }

    /** Goals for using every processor: the usual, one that only seeks to keep talkers close, and one that puts an even load first. */
    List<Goal> goalsForAll(int processors) {
        Goal usual = usualGoal(processors, true);
        return List.of(
                usual, usualGoal(processors, false), new Goal(usual.share(), true, usual.messages() / 20, direct));
    }

    /** For each goal, the best of some annealings from scratch. Short routes are easier to find than direct ones, and often are direct, so it tries those too. */
    List<Trials.Candidate> place(Terrain terrain, List<Goal> goals) {
        List<Goal> all = Stream.concat(goals.stream().map(Goal::routed), goals.stream())
                .distinct()
                .toList();
        return anneal(terrain, all).stream()
                .flatMap(best -> ifLegal(terrain, best.seats()))
                .toList();
    }

    /** Placements that follow the network's shape, which annealing seldom finds exactly: along a tour if it is a chain, and by bisection if it is large. */
    List<Trials.Candidate> followShape(Terrain terrain) {
        var seats = new ArrayList<int[]>();
        if (terrain.neighbours(0).length > 0) {
            if (work.meanPartners() < PARTNERS_IN_A_CHAIN) {
                seats.add(Tour.seats(work, terrain, random.split()));
            }
            if (work.size() > FEW_UNITS && 2 * work.size() > terrain.size()) {
                seats.add(Bisection.seats(work, terrain));
            }
        }
        return seats.stream().flatMap(each -> ifLegal(terrain, each)).toList();
    }

    /** A placement that keeps these units together, out of the others' way, if they are a heavy part of the load. */
    List<Trials.Candidate> setAside(Set<Integer> units, Terrain terrain) {
        if (units.size() < 2
                || IntStream.range(0, work.size())
                                .filter(units::contains)
                                .mapToDouble(work::load)
                                .sum()
                        < work.totalLoad() / 2 / terrain.size()) {
            return List.of();
        }
        var others = new AtomicInteger();
        int[] groupOf = IntStream.range(0, work.size())
                .map(unit -> units.contains(unit) ? 0 : others.incrementAndGet())
                .toArray();
        Workload merged = work.merged(groupOf, others.get() + 1);
        var goal =
                new Goal(SLACK * (merged.totalLoad() - merged.load(0)) / terrain.size(), true, 1 / parallelism, direct);
        int[] seats = new Annealer(terrain, goal, random.split())
                .fromScratch(merged, effort.steps(merged, direct))
                .seats();
        return ifLegal(terrain, IntStream.of(groupOf).map(group -> seats[group]).toArray())
                .toList();
    }

    List<Trials.Candidate> refine(Trials.Candidate start, Goal goal) {
        Seating refined = new Annealer(start.terrain(), goal, random.split())
                .refine(work, start.seats(), effort.steps(work, direct));
        return ifLegal(start.terrain(), refined.seats()).toList();
    }

    /** For each goal: shares the units out as if every processor were next to every other, and wires the processors to suit. */
    List<Trials.Candidate> placeAndWire(int processors, List<Goal> goals) {
        List<Goal> routed = goals.stream().map(Goal::routed).toList();
        List<Seating> shares = anneal(new Terrain(Grid.crossbar(processors)), routed);
        var candidates = new ArrayList<Trials.Candidate>();
        var wired = new HashSet<List<Integer>>();
        for (int i = 0; i < goals.size(); i++) {
            int[] seats = shares.get(i).seats();
            // Processors on a switch are alike, so shares are the same if each unit is with the same first unit.
            var firstOn = new HashMap<Integer, Integer>();
            if (wired.add(IntStream.range(0, seats.length)
                    .mapToObj(unit -> firstOn.computeIfAbsent(seats[unit], _ -> unit))
                    .toList())) {
                Trials.Candidate candidate = wire(processors, seats);
                candidates.addAll(direct ? refine(candidate, goals.get(i)) : List.of());
                candidates.add(candidate);
            }
        }
        return candidates;
    }

    Trials.Candidate wire(int processors, int[] seats) {
        return new Trials.Candidate(
                new Terrain(new Wirer(work.merged(seats, processors), direct, random.split())
                        .wire(effort.visits(processors))),
                seats);
    }

    SplittableRandom random() {
        return random;
    }

    private Stream<Trials.Candidate> ifLegal(Terrain terrain, int[] seats) {
        return new Seating(work, terrain, usualGoal(1, false), seats).isLegal()
                ? Stream.of(new Trials.Candidate(terrain, seats))
                : Stream.of();
    }

    private List<Seating> anneal(Terrain terrain, List<Goal> goals) {
        int tries = work.size() <= FEW_UNITS ? TRIES_IF_FEW : 1;
        var jobs = new ArrayList<Supplier<Seating>>();
        for (Goal goal : goals) {
            long steps = effort.steps(work, goal.direct()) / tries;
            Stream.generate(() -> new Annealer(terrain, goal, random.split()))
                    .limit(tries)
                    .forEach(annealer -> jobs.add(() -> annealer.fromScratch(work, steps)));
        }
        return Batch.map(jobs, atOnce, _ -> {}, Supplier::get).stream()
                .gather(Gatherers.windowFixed(tries))
                .map(ofOneGoal -> Collections.min(
                        ofOneGoal,
                        Comparator.comparing(Seating::isLegal).reversed().thenComparingDouble(Seating::cost)))
                .toList();
    }
}

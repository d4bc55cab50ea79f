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

/**
 * Finds placements that are worth a real run, by the cheap costs alone. One thread uses it, and it runs its annealings
 * side by side.
 */
final class CandidateGenerator {
    /**
     * A processor may have this much more than an even share for nothing, as loads shift a little with the placement.
     */
    private static final double SLACK = 1.02;

    /** A network of up to this many units is annealed several times over, as one try often ends in a knot. */
    private static final int FEW_UNITS = 64;

    private static final int TRIES_IF_FEW = 8;
    private static final double PARTNERS_IN_A_CHAIN = 2.5;

    private final TaskGraph work;
    private final boolean direct;
    private final int atOnce;
    private final SearchBudget budget;
    private final SplittableRandom random;

    /** How many things went on at once in the profile, leaving the links aside. */
    private final double parallelism;

    CandidateGenerator(TaskGraph work, Mapper settings, GridUsage profiled, SearchBudget budget) {
        this.work = work;
        this.budget = budget;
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
    CostObjective usualGoal(int processors, boolean spreads) {
        return new CostObjective(SLACK * work.leastShare(processors), spreads, 1 / parallelism, direct);
    }

    /**
     * Goals for using every processor: the usual, one that only seeks to keep talkers close, and one that puts an even
     * load first.
     */
    List<CostObjective> goalsForAll(int processors) {
        CostObjective usual = usualGoal(processors, true);
        return List.of(
                usual,
                usualGoal(processors, false),
                new CostObjective(usual.share(), true, usual.messages() / 20, direct));
    }

    /**
     * For each goal, the best of some annealings from scratch. Short routes are easier to find than direct ones, and
     * often are direct, so it tries those too.
     */
    List<PlacementRuns.Candidate> place(GridDistances geometry, List<CostObjective> goals) {
        List<CostObjective> all = Stream.concat(goals.stream().map(CostObjective::routed), goals.stream())
                .distinct()
                .toList();
        return anneal(geometry, all).stream()
                .flatMap(best -> ifLegal(geometry, best.seats()))
                .toList();
    }

    /**
     * The placement with every channel on one link, if one is found. It has numbers of its own, and disturbs no others.
     */
    List<PlacementRuns.Candidate> embed(GridDistances geometry, long seed) {
        return Embedding.seats(work, geometry, new SplittableRandom(seed)).stream()
                .flatMap(seats -> ifLegal(geometry, seats))
                .toList();
    }

    /**
     * Placements that follow the network's shape, which annealing seldom finds exactly: along a tour if it is a chain,
     * and by bisection if it is large.
     */
    List<PlacementRuns.Candidate> followShape(GridDistances geometry) {
        var seats = new ArrayList<int[]>();
        if (geometry.neighbours(0).length > 0) {
            if (work.meanPartners() < PARTNERS_IN_A_CHAIN) {
                seats.add(PathPlacement.seats(work, geometry, random.split()));
            }
            if (work.size() > FEW_UNITS && 2 * work.size() > geometry.size()) {
                seats.add(Bisection.seats(work, geometry));
            }
        }
        return seats.stream().flatMap(each -> ifLegal(geometry, each)).toList();
    }

    /** A placement that keeps these units together, out of the others' way, if they are a heavy part of the load. */
    List<PlacementRuns.Candidate> setAside(Set<Integer> units, GridDistances geometry) {
        if (units.size() < 2
                || IntStream.range(0, work.size())
                                .filter(units::contains)
                                .mapToDouble(work::load)
                                .sum()
                        < work.totalLoad() / 2 / geometry.size()) {
            return List.of();
        }
        var others = new AtomicInteger();
        int[] groupOf = IntStream.range(0, work.size())
                .map(unit -> units.contains(unit) ? 0 : others.incrementAndGet())
                .toArray();
        TaskGraph merged = work.merged(groupOf, others.get() + 1);
        var objective = new CostObjective(
                SLACK * (merged.totalLoad() - merged.load(0)) / geometry.size(), true, 1 / parallelism, direct);
        int[] seats = new Annealer(geometry, objective, random.split())
                .fromScratch(merged, budget.steps(merged, direct))
                .seats();
        return ifLegal(
                        geometry,
                        IntStream.of(groupOf).map(group -> seats[group]).toArray())
                .toList();
    }

    List<PlacementRuns.Candidate> refine(PlacementRuns.Candidate start, CostObjective objective) {
        IncrementalPlacement refined = new Annealer(start.geometry(), objective, random.split())
                .refine(work, start.seats(), budget.steps(work, direct));
        return ifLegal(start.geometry(), refined.seats()).toList();
    }

    /**
     * For each goal: shares the units out as if every processor were next to every other, and wires the processors to
     * suit.
     */
    List<PlacementRuns.Candidate> placeAndWire(int processors, List<CostObjective> goals) {
        List<CostObjective> routed = goals.stream().map(CostObjective::routed).toList();
        List<IncrementalPlacement> shares = anneal(new GridDistances(Grid.crossbar(processors)), routed);
        var candidates = new ArrayList<PlacementRuns.Candidate>();
        var wired = new HashSet<List<Integer>>();
        for (int i = 0; i < goals.size(); i++) {
            int[] seats = shares.get(i).seats();
            // Processors on a switch are alike, so shares are the same if each unit is with the same first unit.
            var firstOn = new HashMap<Integer, Integer>();
            if (wired.add(IntStream.range(0, seats.length)
                    .mapToObj(unit -> firstOn.computeIfAbsent(seats[unit], _ -> unit))
                    .toList())) {
                PlacementRuns.Candidate candidate = wire(processors, seats);
                candidates.addAll(direct ? refine(candidate, goals.get(i)) : List.of());
                candidates.add(candidate);
            }
        }
        return candidates;
    }

    PlacementRuns.Candidate wire(int processors, int[] seats) {
        return new PlacementRuns.Candidate(
                new GridDistances(new WiringSearch(work.merged(seats, processors), direct, random.split())
                        .wire(budget.visits(processors))),
                seats);
    }

    SplittableRandom random() {
        return random;
    }

    private Stream<PlacementRuns.Candidate> ifLegal(GridDistances geometry, int[] seats) {
        return new IncrementalPlacement(work, geometry, usualGoal(1, false), seats).isLegal()
                ? Stream.of(new PlacementRuns.Candidate(geometry, seats))
                : Stream.of();
    }

    private List<IncrementalPlacement> anneal(GridDistances geometry, List<CostObjective> goals) {
        int tries = work.size() <= FEW_UNITS ? TRIES_IF_FEW : 1;
        var jobs = new ArrayList<Supplier<IncrementalPlacement>>();
        for (CostObjective objective : goals) {
            long steps = budget.steps(work, objective.direct()) / tries;
            Stream.generate(() -> new Annealer(geometry, objective, random.split()))
                    .limit(tries)
                    .forEach(annealer -> jobs.add(() -> annealer.fromScratch(work, steps)));
        }
        return Batch.map(jobs, atOnce, _ -> {}, Supplier::get).stream()
                .gather(Gatherers.windowFixed(tries))
                .map(ofOneGoal -> Collections.min(
                        ofOneGoal,
                        Comparator.comparing(IncrementalPlacement::isLegal)
                                .reversed()
                                .thenComparingDouble(IncrementalPlacement::cost)))
                .toList();
    }
}

package dev.fourlink.study;

import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.batch.Seeds;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.NodeStatistics;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes longer and longer pilot runs, until the number of jobs at every node settles in their first half. */
final class WarmupSearch {
    private static final int PILOTS = 8;
    private static final long PILOT_SEEDS = 0x5DEECE66DL;
    private static final int GROWTH = 4;
    private static final int FIRST_PROBE_SHARE = 4096;
    private static final int MOST_LENGTHENINGS = 16;

    /** A pilot is cut short of {@code until} only if it has this many arrivals. */
    private static final double AMPLE_ARRIVALS = 20_000;

    /** A pilot goes past {@code until}, if it may, until it has this many. */
    private static final double FEWEST_ARRIVALS = 1000;

    private static final double ARRIVALS_FOR_A_NODE = 50;
    private static final double ARRIVALS_FOR_AN_INITIAL_JOB = 4;

    /**
     * A server that is never idle is taken to be overloaded once it has this many jobs more than the model began with.
     */
    private static final double RUNAWAY_JOBS = 2000;

    private static final double NEVER_IDLE = 0.99;

    /** MSER cuts where the bias sinks into the pilots' noise, which is too soon for longer or further runs. */
    private static final double MARGIN = 1.5;

    private static final double LEAST_SHARE = 0.05;

    private record Pilot(Result result, JobsOverTime jobs) {}

    private final Model model;
    private final boolean mayLengthen;
    private final double mostArrivals;
    private final int atOnce;
    private final List<Long> seeds;
    private final double initialJobs;
    private double spent;

    /** If it {@code mayLengthen} the pilots past the model's {@code until}, it lengthens the model to suit. */
    WarmupSearch(Model model, boolean mayLengthen, double mostArrivals, int atOnce) {
        this.model = model;
        this.mayLengthen = mayLengthen;
        this.mostArrivals = mostArrivals;
        this.atOnce = atOnce;
        // Seeds of their own keep the choice independent of the runs that use it.
        seeds = Seeds.of(model.seed() ^ PILOT_SEEDS, PILOTS + 1).subList(1, PILOTS + 1);
        initialJobs = model.nodes().stream()
                .flatMap(node -> node.initialJobs().values().stream())
                .mapToDouble(jobs -> jobs)
                .sum();
    }

    Warmup find() {
        double length = firstLength();
        for (int round = 0; ; round++) {
            double before = spent;
            List<Pilot> pilots = pilots(length);
            Optional<Warmup> ending = ending(pilots.stream().map(Pilot::result).toList());
            if (ending.isPresent()) {
                return ending.get();
            }
            JobsOverTime first = pilots.getFirst().jobs;
            List<Transient> transients = IntStream.range(0, first.groups())
                    .mapToObj(group -> new Transient(pilots.stream()
                            .map(pilot -> pilot.jobs.means(group))
                            .toList()))
                    .toList();
            int restless = IntStream.range(0, transients.size())
                    .filter(group -> !transients.get(group).endsInTime())
                    .findFirst()
                    .orElse(-1);
            if (restless < 0) {
                return settled(
                        length,
                        mostArrivals / (spent - before),
                        transients.stream().mapToDouble(Transient::share).max().orElse(0));
            }
            double longer = Math.min(
                    mayLengthen ? Double.MAX_VALUE : model.until(),
                    length * Math.min(GROWTH, (mostArrivals - spent) / (spent - before)));
            boolean runsAway = length >= model.until() && pilots.stream().allMatch(pilot -> runsAway(pilot.result));
            if (!(longer > length) || runsAway || round == MOST_LENGTHENINGS) {
                return unsettled(
                        model.until() / 2,
                        "the number of jobs at " + first.name(restless) + " is still "
                                + (transients.get(restless).isGrowing() ? "growing" : "changing") + " at time "
                                + Quantities.brief(length));
            }
            length = longer;
        }
    }

    /** The verdict on a model that some of these runs show to come to a halt, and so to have no steady state. */
    Optional<Warmup> ending(List<Result> runs) {
        if (runs.stream().anyMatch(run -> !run.blockingDeadlocks().isEmpty())) {
            return Optional.of(unsettled(0, "its full queues come to block each other for ever"));
        }
        return runs.stream()
                .filter(Result::drained)
                .findFirst()
                .map(run -> unsettled(
                        0,
                        "it runs out of work by time "
                                + Quantities.brief(run.model().until())));
    }

    /** The arrivals in all the pilot runs so far. */
    double arrivals() {
        return spent;
    }

    /** The arrivals at all its nodes. Those of the warm-up are taken to have come at the same rate as the rest. */
    static double arrivalsIn(Result run) {
        Model ran = run.model();
        long counted =
                run.nodes().values().stream().mapToLong(NodeStatistics::arrived).sum();
        return (double) counted * ran.until() / (ran.until() - ran.warmup());
    }

    /** To two significant digits. */
    static double roundedUp(double time) {
        return BigDecimal.valueOf(time)
                .round(new MathContext(12))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
    }

    /** Finds a length with enough arrivals, by quick runs that keep no events. */
    private double firstLength() {
        double forSize = Math.min(
                ARRIVALS_FOR_A_NODE * model.nodes().size() + ARRIVALS_FOR_AN_INITIAL_JOB * initialJobs,
                initialJobs + mostArrivals / PILOTS / GROWTH);
        double longest = mayLengthen ? model.until() * Math.pow(GROWTH, MOST_LENGTHENINGS) : model.until();
        double length = model.until() / FIRST_PROBE_SHARE;
        for (; length < longest; length *= GROWTH) {
            Result probe = pilot(length, seeds.getFirst()).run();
            spent += arrivalsIn(probe);
            if (probe.drained()
                    || arrivalsIn(probe) >= forSize + (length < model.until() ? AMPLE_ARRIVALS : FEWEST_ARRIVALS)) {
                break;
            }
        }
        return length;
    }

    private List<Pilot> pilots(double length) {
        List<Pilot> pilots = Batch.map(seeds, atOnce, _ -> {}, seed -> {
            var jobs = new JobsOverTime(model, length);
            return new Pilot(
                    pilot(length, seed)
                            .withEvents(jobs::add)
                            .withQueueEvents(jobs::add)
                            .run(),
                    jobs);
        });
        spent += pilots.stream().mapToDouble(pilot -> arrivalsIn(pilot.result)).sum();
        return pilots;
    }

    private Simulation pilot(double length, long seed) {
        return Simulation.of(model.toBuilder()
                        .warmup(0)
                        .until(length)
                        .seed(seed)
                        .percentiles(false)
                        .build())
                .withProtocol(Protocol.SEQUENTIAL);
    }

    /** The means of runs no longer than the pilots are still skewed, so runs are made longer if that is affordable. */
    private Warmup settled(double length, double affordableGrowth, double share) {
        double time = roundedUp(length * Math.max(LEAST_SHARE, MARGIN * share));
        double needed = Math.max(length * Math.clamp(affordableGrowth, 1, GROWTH), 2 * time);
        double until = mayLengthen && needed > model.until() ? roundedUp(needed) : model.until();
        return new Warmup(model.toBuilder().warmup(time).until(until).build(), Optional.empty());
    }

    private boolean runsAway(Result pilot) {
        return pilot.nodes().values().stream()
                .anyMatch(node -> node.utilization().orElse(0) > NEVER_IDLE
                        && (double) node.inside() > initialJobs + RUNAWAY_JOBS);
    }

    private Warmup unsettled(double time, String problem) {
        return new Warmup(model.toBuilder().warmup(time).build(), Optional.of(problem));
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Witness;
import dev.fourlink.internal.live.Cores;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A whole check: a few random schedules, which find most faults at once; then the exhaustive search, while it fits the budget; then random schedules again.
 */
public final class Search {
    private static final int FIRST_WALKS = 200;
    private static final int STEPS_A_FIRST_WALK = 5_000;
    private static final long STEPS_IN_FIRST_WALKS = 100_000;
    private static final int STEPS_A_LATER_WALK = 200_000;

    /** The random schedules that follow an incomplete search get one part in this many of the budget. */
    private static final int SHARE_OF_WALKS = 9;

    private static final Duration REST = Duration.ofMillis(100);
    private static final Duration OVERTIME = Duration.ofSeconds(10);

    /** A conclusion, and how many schedules of which network were run to reach it. */
    public record Report(String network, Conclusion conclusion, long schedules) {}

    private final Trials trials;
    private final SplittableRandom random;
    private long schedulesToFinding = -1;

    private Search(Trials trials, long seed) {
        this.trials = trials;
        random = new SplittableRandom(seed);
    }

    public static Report explore(Subject subject, long seed, Duration budget) {
        return conduct(subject, seed, budget, search -> search.explore(budget.toNanos()));
    }

    /** Every schedule, with no reduction and no budget: the standard that tests hold the reductions to. */
    public static Report exploreUnreduced(Subject subject) {
        return conduct(subject, 0, Duration.ofDays(1), search -> search.exhaust(false, never()));
    }

    /** The exhaustive search alone, which random schedules could otherwise cover for. */
    public static Report exploreReduced(Subject subject) {
        return conduct(subject, 0, Duration.ofDays(1), search -> search.exhaust(true, never()));
    }

    /** Runs the subject once, to its end, under a random schedule. Only the test of the protocols needs it. */
    public static Report wander(Subject subject, long seed) {
        return conduct(subject, seed, Duration.ofDays(1), search -> {
            Ending ending = search.trials.run(new Wander(search.random));
            return Trials.isFinding(ending)
                    ? new Conclusion.Found(ending, List.of(), "")
                    : new Conclusion.Incomplete("only one schedule was run");
        });
    }

    public static Report replay(Subject subject, String token) {
        Replay replay = Replay.of(token);
        return conduct(subject, 0, Duration.ofDays(1), search -> {
            Ending ending = search.trials.run(replay);
            if (!replay.fitted()) {
                throw new BadInputException("network '" + search.trials.name()
                        + "' does not follow that schedule; it is not the one that was checked, or has changed");
            }
            return Trials.isFinding(ending)
                    ? new Conclusion.Found(ending, replay.steps(), token)
                    : new Conclusion.Incomplete("only one schedule was replayed");
        });
    }

    static long never() {
        return System.nanoTime() + Long.MAX_VALUE / 2;
    }

    /** The search runs as a virtual thread on the same core as its processes, since it hands over to them twice for every schedule. */
    private static Report conduct(Subject subject, long seed, Duration budget, Function<Search, Conclusion> method) {
        Cores cores = Cores.open(1);
        var search = new Search(new Trials(subject, cores), seed);
        var result = new CompletableFuture<Conclusion>();
        Thread searcher = cores.anywhere().newThread(completing(result, Witness.inherited(() -> method.apply(search))));
        long giveUp = System.nanoTime() + budget.plus(OVERTIME).toNanos();
        boolean interrupted = false;
        boolean overdue = false;
        searcher.start();
        while (searcher.isAlive()) {
            try {
                searcher.join(REST);
            } catch (InterruptedException e) {
                interrupted = true;
            }
            overdue = System.nanoTime() - giveUp > 0;
            if (interrupted || overdue) {
                searcher.interrupt();
            }
            LockSupport.unpark(searcher); // so that it patrols the run in progress
            cores.relieve();
        }
        cores.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        try {
            return search.report(result.join());
        } catch (CompletionException e) {
            if (e.getCause() instanceof CancellationException && overdue && !interrupted) {
                return search.report(
                        new Conclusion.Incomplete("a process computed past the budget without a kernel operation"));
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Report report(Conclusion conclusion) {
        return new Report(trials.name(), conclusion, schedulesToFinding < 0 ? trials.count() : schedulesToFinding);
    }

    private Conclusion explore(long budget) {
        long deadline = System.nanoTime() + budget - budget / SHARE_OF_WALKS;
        long steps = 0;
        for (int walk = 0;
                walk < FIRST_WALKS && steps < STEPS_IN_FIRST_WALKS && System.nanoTime() - deadline < 0;
                walk++) {
            var policy = new RandomWalk(trials.races, random, STEPS_A_FIRST_WALK, deadline);
            Optional<Conclusion> found = attempt(policy);
            if (found.isPresent()) {
                return found.get();
            }
            steps += policy.schedule().length;
        }
        Conclusion conclusion = exhaust(true, deadline);
        deadline = System.nanoTime() + budget / SHARE_OF_WALKS;
        while (conclusion instanceof Conclusion.Incomplete && System.nanoTime() - deadline < 0) {
            int length = STEPS_A_LATER_WALK >> random.nextInt(10);
            conclusion = attempt(new RandomWalk(trials.races, random, length, deadline))
                    .orElse(conclusion);
        }
        return conclusion;
    }

    private Conclusion exhaust(boolean reduced, long deadline) {
        var search = new DepthFirst(trials.races, reduced);
        while (true) {
            int races = trials.races.count();
            Recording policy = search.next(deadline);
            Optional<Conclusion> found = attempt(policy);
            if (found.isPresent()) {
                return found.get();
            } else if (reduced && trials.races.count() > races) {
                search = new DepthFirst(trials.races, true);
            } else if (search.metUnrepeatableRun()) {
                return new Conclusion.Incomplete(
                        "the program does not repeat itself under one schedule; it may use the wall clock, unseeded random numbers or state left from an earlier run");
            } else if (trials.leftDaemonsRunning()) {
                return new Conclusion.Incomplete("its daemons never come to rest");
            } else if (System.nanoTime() - deadline > 0) {
                return new Conclusion.Incomplete("its schedules do not fit the budget");
            } else if (policy.wasCutShort() || search.metEndlessRun()) {
                return new Conclusion.Incomplete("some schedules are very long, or never end");
            } else if (!search.advance()) {
                return new Conclusion.Proved();
            }
        }
    }

    private Optional<Conclusion> attempt(Recording policy) {
        Ending ending = trials.run(policy);
        if (!Trials.isFinding(ending)) {
            return Optional.empty();
        }
        schedulesToFinding = trials.count();
        Replay replay = Replay.of(Shortener.shorten(trials, ending, policy.schedule(), random));
        Ending again = trials.run(replay);
        return Optional.of(
                new Conclusion.Found(Trials.isFinding(again) ? again : ending, replay.steps(), replay.token()));
    }

    private static <T> Runnable completing(CompletableFuture<T> result, Supplier<T> work) {
        return () -> result.completeAsync(work, Runnable::run);
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.internal.live.ThreadCarriers;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A whole check: a few random schedules, which find most faults at once; then the exhaustive search, while it fits the
 * budget; then random schedules again.
 */
public final class ScheduleSearch {
    /** Why a program may do something else under the same schedule. */
    public static final String UNREPEATABLE_CAUSES =
            "it may use the wall clock, unseeded random numbers or state left from an earlier run";

    private static final int FIRST_WALKS = 200;
    private static final int STEPS_A_FIRST_WALK = 5_000;
    private static final long STEPS_IN_FIRST_WALKS = 100_000;
    private static final int STEPS_A_LATER_WALK = 200_000;

    /** The random schedules that follow an incomplete search get one part in this many of the budget. */
    private static final int SHARE_OF_WALKS = 9;

    private static final Duration REST = Duration.ofMillis(100);
    /** A run that is under way when the budget ends is interrupted after this long. */
    private static final Duration OVERTIME = Duration.ofSeconds(1);

    /** A finding has this long to be shortened and told, and is then reported as it is. */
    private static final Duration OVERTIME_OF_A_FINDING = Duration.ofSeconds(3);

    private static final int TRIES_TO_TELL_AN_UNREPEATABLE_FINDING = 20;

    /**
     * A conclusion, and how many schedules of which network were run to reach it.
     *
     * @param longBlocked those who were blocked for most of a long schedule, with their waits in steps
     */
    public record Report(
            String network, SearchResult conclusion, long schedules, List<UnfinishedProcess> longBlocked) {}

    private final ScheduleRunner runner;
    private final SplittableRandom random;
    private final long endOfBudget;
    private long schedulesToFinding = -1;

    /** A finding as it was first seen, for if there is no time to tell it better. */
    private volatile SearchResult.@Nullable Found untold;

    private ScheduleSearch(ScheduleRunner runner, long seed, Duration budget) {
        endOfBudget = System.nanoTime() + budget.toNanos();
        this.runner = runner;
        random = new SplittableRandom(seed);
    }

    public static Report explore(CheckTarget target, long seed, Duration budget) {
        return conduct(target, seed, budget, search -> search.explore(budget.toNanos()));
    }

    /** Every schedule, with no reduction and no budget: the standard that tests hold the reductions to. */
    public static Report exploreUnreduced(CheckTarget target) {
        return conduct(target, 0, Duration.ofDays(1), search -> search.exhaust(false, never()));
    }

    /** The exhaustive search alone, which random schedules could otherwise cover for. */
    public static Report exploreReduced(CheckTarget target) {
        return conduct(target, 0, Duration.ofDays(1), search -> search.exhaust(true, never()));
    }

    /** Runs the subject once, to its end, under a random schedule. Only the test of the protocols needs it. */
    public static Report wander(CheckTarget target, long seed) {
        return conduct(target, seed, Duration.ofDays(1), search -> {
            RunEnding ending = search.runner.run(new LongRandomWalk(search.random));
            return ScheduleRunner.isFinding(ending)
                    ? new SearchResult.Found(ending, List.of(), "", true)
                    : new SearchResult.Incomplete("only one schedule was run");
        });
    }

    public static Report replay(CheckTarget target, String token) {
        ReplayToken schedule = ReplayToken.parse(token);
        ReplayPolicy replay = ReplayPolicy.of(schedule);
        return conduct(target, 0, Duration.ofDays(1), search -> {
            RunEnding ending = search.runner.run(replay);
            if (!schedule.matches(replay.schedule())) {
                throw new BadInputException("network '" + search.runner.name()
                        + "' does not follow that schedule, so the replay could not repeat "
                        + "the finding. It is not the network that was checked, or has changed, or "
                        + UNREPEATABLE_CAUSES);
            }
            return ScheduleRunner.isFinding(ending)
                    ? new SearchResult.Found(ending, replay.steps(), token, true)
                    : new SearchResult.Incomplete("only one schedule was replayed, and it did not repeat the finding"
                            + (replay.stoppedAtItsEnd() ? ", so the run was stopped where the schedule ends" : "")
                            + ". The network has changed, or " + UNREPEATABLE_CAUSES);
        });
    }

    /** Runs the one schedule that these choices make. A finding is shortened and told as any other is. */
    public static Report follow(CheckTarget target, List<Integer> choices, Duration budget) {
        return conduct(
                target,
                0,
                budget,
                search -> search.attempt(new ChosenWalk(choices, search.endOfBudget))
                        .orElseGet(() -> new SearchResult.Incomplete("only one schedule was run")));
    }

    static long never() {
        return System.nanoTime() + Long.MAX_VALUE / 2;
    }

    /**
     * The search runs as a virtual thread on the same core as its processes, since it hands over to them twice for
     * every schedule.
     */
    private static Report conduct(
            CheckTarget target, long seed, Duration budget, Function<ScheduleSearch, SearchResult> method) {
        ThreadCarriers cores = ThreadCarriers.open(1);
        var search = new ScheduleSearch(new ScheduleRunner(target, cores), seed, budget);
        var result = new CompletableFuture<SearchResult>();
        Thread searcher =
                cores.anywhere().newThread(completing(result, RunListener.inherited(() -> method.apply(search))));

        boolean interrupted = false;
        boolean overdue = false;
        searcher.start();
        while (searcher.isAlive()) {
            try {
                searcher.join(REST);
            } catch (InterruptedException e) {
                interrupted = true;
            }
            overdue |= System.nanoTime() - search.endOfBudget
                    > (search.untold == null ? OVERTIME : OVERTIME_OF_A_FINDING).toNanos();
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
                return search.report(Objects.requireNonNullElseGet(search.untold, search::overrun));
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Report report(SearchResult conclusion) {
        return new Report(
                runner.name(),
                discounted(conclusion),
                schedulesToFinding < 0 ? runner.count() : schedulesToFinding,
                runner.longBlocked());
    }

    /** Why the budget ran out in the middle of a run. */
    private SearchResult overrun() {
        Function<UnfinishedProcess, String> who = one -> "process '" + one.process() + "'"
                + one.source().map(line -> " (at " + line + ")").orElse("");
        List<UnfinishedProcess> processes = runner.interrupted();
        return new SearchResult.Incomplete(processes.stream()
                .filter(UnfinishedProcess::awaitsInput)
                .findFirst()
                .map(
                        one -> who.apply(one)
                                + " was waiting for standard input when the budget ran out; give the check that input from a file or a pipe")
                .or(() -> processes.stream()
                        .filter(UnfinishedProcess::isRunning)
                        .findFirst()
                        .map(one -> who.apply(one)
                                + " was computing, or waiting outside the kernel, when the budget ran out"))
                .orElse("its schedules do not fit the budget"));
    }

    private SearchResult explore(long budget) {
        long deadline = System.nanoTime() + budget - budget / SHARE_OF_WALKS;
        long steps = 0;
        for (int walk = 0;
                walk < FIRST_WALKS && steps < STEPS_IN_FIRST_WALKS && System.nanoTime() - deadline < 0;
                walk++) {
            var policy = new RandomWalk(runner.races, random, STEPS_A_FIRST_WALK, deadline);
            Optional<SearchResult> found = attempt(policy);
            if (found.isPresent()) {
                return found.get();
            }
            steps += policy.schedule().length;
        }
        SearchResult conclusion = exhaust(true, deadline);
        deadline = System.nanoTime() + budget / SHARE_OF_WALKS;
        deadline = deadline - endOfBudget < 0 ? deadline : endOfBudget;
        while (conclusion instanceof SearchResult.Incomplete && System.nanoTime() - deadline < 0) {
            int length = STEPS_A_LATER_WALK >> random.nextInt(10);
            conclusion = attempt(new RandomWalk(runner.races, random, length, deadline))
                    .orElse(conclusion);
        }
        return conclusion;
    }

    private SearchResult exhaust(boolean reduced, long deadline) {
        var search = new DepthFirstSearch(runner.races, reduced);
        while (true) {
            int races = runner.races.count();
            RecordingPolicy policy = search.next(deadline);
            Optional<SearchResult> found = attempt(policy);
            if (found.isPresent()) {
                return found.get();
            } else if (reduced && runner.races.count() > races) {
                search = new DepthFirstSearch(runner.races, true);
            } else if (search.metUnrepeatableRun()) {
                return new SearchResult.Incomplete(
                        "the program does not repeat itself under one schedule; " + UNREPEATABLE_CAUSES);
            } else if (runner.leftDaemonsRunning()) {
                return new SearchResult.Incomplete("its daemons never come to rest");
            } else if (System.nanoTime() - deadline > 0) {
                return new SearchResult.Incomplete("its schedules do not fit the budget");
            } else if (policy.wasCutShort() || search.metEndlessRun()) {
                return new SearchResult.Incomplete("some schedules are very long, or never end");
            } else if (!search.advance()) {
                return new SearchResult.Proved();
            }
        }
    }

    /** What the kernel did not see voids a proof, and is the first thing to mend if there was none. */
    private SearchResult discounted(SearchResult conclusion) {
        if (conclusion instanceof SearchResult.Found || runner.outsideActivity().isEmpty()) {
            return conclusion;
        }
        return new SearchResult.Incomplete(String.join("; ", runner.outsideActivity())
                + ". That happens outside the kernel, where a check cannot try other schedules"
                + (conclusion instanceof SearchResult.Incomplete(String reason) ? ". Besides, " + reason : ""));
    }

    private Optional<SearchResult> attempt(RecordingPolicy policy) {
        RunEnding ending = runner.run(policy);
        if (!ScheduleRunner.isFinding(ending)) {
            return Optional.empty();
        }
        schedulesToFinding = runner.count();
        untold = new SearchResult.Found(ending, List.of(), policy.token(), true);
        long deadline = endOfBudget + OVERTIME.toNanos();
        ReplayPolicy replay =
                ReplayPolicy.of(CounterexampleShortener.shorten(runner, ending, policy.schedule(), random, deadline));
        RunEnding again = runner.run(replay);
        if (ScheduleRunner.isFinding(again) && replay.fitted()) {
            return Optional.of(new SearchResult.Found(again, replay.steps(), replay.token(), true));
        }
        untold = new SearchResult.Found(ending, List.of(), policy.token(), false);
        for (int tries = 0;
                !ScheduleRunner.isFinding(again) && tries < TRIES_TO_TELL_AN_UNREPEATABLE_FINDING;
                tries++) {
            replay = ReplayPolicy.atRandom(2 * policy.schedule().length, random);
            again = runner.run(replay);
        }
        return Optional.of(
                ScheduleRunner.isFinding(again)
                        ? new SearchResult.Found(again, replay.steps(), replay.token(), false)
                        : untold);
    }

    private static <T> Runnable completing(CompletableFuture<T> result, Supplier<T> work) {
        return () -> result.completeAsync(work, Runnable::run);
    }
}

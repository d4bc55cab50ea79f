package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.internal.live.ThreadCarriers;
import dev.fourlink.internal.rewriting.RandomDraws;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A whole check. A few random schedules come first, and find most faults at once. The search of states follows, and
 * then, if that gave no conclusion, the search of histories. Random schedules get what is left.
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

    private static final SearchOptions UNLIMITED = new SearchOptions(0, Duration.ofDays(1));
    private static final Duration REST = Duration.ofMillis(100);
    /** A run that is under way when the budget ends is interrupted after this long. */
    private static final Duration OVERTIME = Duration.ofSeconds(1);

    /** A finding has this long to be shortened and told, and is then reported as it is. */
    private static final Duration OVERTIME_OF_A_FINDING = Duration.ofSeconds(3);

    /** The search of states begins after this many first walks have been cut short. The rest come between its turns. */
    private static final int ENDLESS_WALKS_BEFORE_STATES = 1;

    private static final Duration TURN_OF_STATES = Duration.ofSeconds(2);

    /** If every first walk ended, histories may well do, so states get only one part in this many of the budget. */
    private static final int SHARE_OF_STATES_IF_FINITE = 3;

    private static final Duration LEAST_BUDGET_FOR_STATES_FIRST = Duration.ofSeconds(5);

    private static final int MOST_GROWING_STEPS = 50_000;
    private static final int MOST_GROWING_STEPS_IF_FINITE = 2000;

    /**
     * A conclusion, and how many schedules of which network were run to reach it.
     *
     * @param longBlocked those who were blocked for most of a long schedule, with their waits in steps
     */
    public record Report(
            String network,
            SearchResult conclusion,
            long schedules,
            List<UnfinishedProcess> longBlocked,
            Coverage coverage) {}

    private final ScheduleRunner runner;
    private final SplittableRandom random;
    private final long endOfBudget;
    private final SearchOptions options;
    private final Findings findings;
    private volatile @Nullable StateSearch states;
    private int firstWalks;
    private int endlessWalks;
    private boolean hasDrawn;
    private long stepsInFirstWalks;

    private ScheduleSearch(ScheduleRunner runner, SearchOptions options) {
        endOfBudget = System.nanoTime() + options.budget().toNanos();
        this.runner = runner;
        this.options = options;
        random = new SplittableRandom(options.seed());
        findings = new Findings(runner, random, endOfBudget + OVERTIME.toNanos());
    }

    public static Report explore(CheckTarget target, SearchOptions options) {
        return conduct(target, options, ScheduleSearch::explore);
    }

    /** The search of states alone, which the others could otherwise cover for. It soon gives up on a growing value. */
    public static Report exploreStates(CheckTarget target, SearchOptions options, boolean reduced) {
        return conduct(
                target,
                options,
                search -> search.beginStates(reduced)
                        .advance(search.endOfBudget, MOST_GROWING_STEPS_IF_FINITE)
                        .orElseGet(() -> new SearchResult.Incomplete("only states were searched")));
    }

    /** The whole graph of a small network's states, deadlocked ones included, for a reader to walk through. */
    public static DiagramResult diagram(CheckTarget target, Duration budget, int mostStates) {
        var result = new AtomicReference<DiagramResult>(new DiagramResult.None("its states took too long to find"));
        conduct(target, new SearchOptions(1, budget), search -> {
            result.set(search.beginStates(false).diagram(search.endOfBudget, mostStates));
            return new SearchResult.Incomplete("only the graph of states was wanted");
        });
        return Objects.requireNonNull(result.get());
    }

    /** Every schedule, with no reduction and no budget: the standard that tests hold the reductions to. */
    public static Report exploreUnreduced(CheckTarget target) {
        return conduct(target, UNLIMITED, search -> search.exhaust(false, never()));
    }

    /** The exhaustive search alone, which random schedules could otherwise cover for. */
    public static Report exploreReduced(CheckTarget target) {
        return conduct(target, UNLIMITED, search -> search.exhaust(true, never()));
    }

    /** Runs the subject once, to its end, under a random schedule. Only the test of the protocols needs it. */
    public static Report wander(CheckTarget target, long seed) {
        return conduct(target, new SearchOptions(seed, UNLIMITED.budget()), search -> {
            RunEnding ending = search.runner.run(new LongRandomWalk(search.random));
            return ScheduleRunner.isFinding(ending)
                    ? new SearchResult.Found(ending, List.of(), "", true)
                    : new SearchResult.Incomplete("only one schedule was run");
        });
    }

    public static Report replay(CheckTarget target, String token) {
        ReplayToken schedule = ReplayToken.parse(token);
        ReplayPolicy replay = ReplayPolicy.of(schedule);
        return conduct(target, UNLIMITED, search -> {
            RunEnding ending = search.runner.run(replay);
            if (!schedule.matches(replay.schedule())) {
                throw new BadInputException("network '" + search.runner.name()
                        + "' does not follow that schedule, so the replay could not repeat "
                        + "the finding. It is not the network that was checked, or has changed, or "
                        + UNREPEATABLE_CAUSES);
            }
            if (schedule.loop() > 0 && !ScheduleRunner.isFinding(ending)) {
                return new SearchResult.Livelock(replay.steps(), schedule.loop(), token);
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
                new SearchOptions(0, budget),
                search -> search.findings
                        .attempt(new ChosenWalk(choices, search.endOfBudget))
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
            CheckTarget target, SearchOptions options, Function<ScheduleSearch, SearchResult> method) {
        RandomDraws.beginWatching();
        ThreadCarriers cores = ThreadCarriers.open(1);
        var search = new ScheduleSearch(new ScheduleRunner(target, cores), options);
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
                    > (search.findings.untold == null ? OVERTIME : OVERTIME_OF_A_FINDING).toNanos();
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
                return search.report(Objects.requireNonNullElseGet(search.findings.untold, search::overrun));
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Report report(SearchResult conclusion) {
        return new Report(
                runner.name(),
                discounted(conclusion),
                findings.schedulesToFinding < 0 ? runner.count() : findings.schedulesToFinding,
                runner.longBlocked(),
                Optional.ofNullable(states).map(StateSearch::coverage).orElse(Coverage.NONE));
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

    private StateSearch beginStates(boolean reduced) {
        var search = new StateSearch(runner, findings, random, options, reduced);
        states = search;
        return search;
    }

    private Optional<SearchResult> firstWalks(int mostEndless, long deadline) {
        Optional<SearchResult> found = Optional.empty();
        while (found.isEmpty()
                && firstWalks++ < FIRST_WALKS
                && stepsInFirstWalks < STEPS_IN_FIRST_WALKS
                && endlessWalks < mostEndless
                && System.nanoTime() - deadline < 0) {
            var policy = new RandomWalk(runner.races, random, STEPS_A_FIRST_WALK, deadline);
            found = findings.attempt(policy);
            hasDrawn |= policy.hasDrawn();
            stepsInFirstWalks += policy.schedule().length;
            endlessWalks += policy.wasCutShort() || runner.leftDaemonsRunning() ? 1 : 0;
        }
        return found;
    }

    private Optional<SearchResult> searchStates(long deadline) {
        StateSearch search = beginStates(true);
        if (endlessWalks == 0 && options.progressChannels().isEmpty()) {
            long share = System.nanoTime() + options.budget().toNanos() / SHARE_OF_STATES_IF_FINITE;
            return search.advance(earlier(share, deadline), MOST_GROWING_STEPS_IF_FINITE);
        }
        Optional<SearchResult> conclusion = Optional.empty();
        while (conclusion.isEmpty() && !search.hasMetObstacle() && System.nanoTime() - deadline < 0) {
            conclusion = search.advance(
                            earlier(System.nanoTime() + TURN_OF_STATES.toNanos(), deadline), MOST_GROWING_STEPS)
                    .or(() -> firstWalks(search.hasMetObstacle() ? FIRST_WALKS : endlessWalks + 1, deadline));
        }
        return conclusion;
    }

    private static long earlier(long one, long other) {
        return one - other < 0 ? one : other;
    }

    /** States come first, as they assume less; unless reading the program's code could take much of the budget. */
    private SearchResult search(long deadline) {
        if (endlessWalks > 0 || hasDrawn || options.budget().compareTo(LEAST_BUDGET_FOR_STATES_FIRST) >= 0) {
            return searchStates(deadline).orElseGet(() -> exhaust(true, deadline));
        }
        SearchResult byHistories = exhaust(true, deadline);
        return byHistories instanceof SearchResult.Incomplete && System.nanoTime() - deadline < 0
                ? searchStates(deadline).orElse(byHistories)
                : byHistories;
    }

    private SearchResult explore() {
        long budget = options.budget().toNanos();
        long endOfSearch = endOfBudget - budget / SHARE_OF_WALKS;
        SearchResult conclusion =
                firstWalks(ENDLESS_WALKS_BEFORE_STATES, endOfSearch).orElseGet(() -> search(endOfSearch));
        long deadline = System.nanoTime() + budget / SHARE_OF_WALKS;
        deadline = earlier(deadline, endOfBudget);
        while (conclusion instanceof SearchResult.Incomplete && System.nanoTime() - deadline < 0) {
            int length = STEPS_A_LATER_WALK >> random.nextInt(10);
            conclusion = findings.attempt(new RandomWalk(runner.races, random, length, deadline))
                    .orElse(conclusion);
        }
        return conclusion;
    }

    private SearchResult exhaust(boolean reduced, long deadline) {
        var search = new DepthFirstSearch(runner.races, reduced);
        while (true) {
            int races = runner.races.count();
            RecordingPolicy policy = search.next(deadline);
            Optional<SearchResult> found = findings.attempt(policy);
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
        if (conclusion instanceof SearchResult.Found
                || conclusion instanceof SearchResult.Livelock
                || runner.outsideActivity().isEmpty()) {
            return conclusion;
        }
        return new SearchResult.Incomplete(String.join("; ", runner.outsideActivity())
                + ". That happens outside the kernel, where a check cannot try other schedules"
                + (conclusion instanceof SearchResult.Incomplete(String reason) ? ". Besides, " + reason : ""));
    }

    private static <T> Runnable completing(CompletableFuture<T> result, Supplier<T> work) {
        return () -> result.completeAsync(work, Runnable::run);
    }
}

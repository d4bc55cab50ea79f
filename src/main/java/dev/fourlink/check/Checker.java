package dev.fourlink.check;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * Explores the schedules of a network for a deadlock or a failure. Immutable: each {@code with} method returns a
 * changed copy.
 *
 * <pre>{@code
 * Checker.standard().check(network).assertProved();
 * }</pre>
 *
 * <p>Timing is taken as arbitrary, and processes as sharing no memory. The network is run many times, so each run must
 * start from the same state. A check blocks until it has a verdict. It throws {@link BadInputException} for what the
 * virtual machine would refuse, and {@link java.util.concurrent.CancellationException} if the caller is interrupted.
 */
public final class Checker {
    private static final Checker STANDARD = new Checker(new SearchOptions(1, Duration.ofSeconds(45)), null);
    private static final Duration LONGEST_BUDGET = Duration.ofDays(365);

    private final SearchOptions options;
    /** If only one schedule is to be run: how. */
    private final @Nullable BiFunction<CheckTarget, Duration, ScheduleSearch.Report> single;

    private Checker(SearchOptions options, @Nullable BiFunction<CheckTarget, Duration, ScheduleSearch.Report> single) {
        this.options = options;
        this.single = single;
    }

    /** Seed 1, and a budget of 45 seconds. */
    public static Checker standard() {
        return STANDARD;
    }

    /** The seed of the random schedules. */
    public Checker withSeed(long seed) {
        return new Checker(
                new SearchOptions(seed, options.budget(), options.progressChannels(), options.progress()), single);
    }

    /**
     * How long it may search, in real time.
     *
     * @throws BadInputException unless it is above zero, and at most a year
     */
    public Checker withBudget(Duration budget) {
        if (!budget.isPositive() || budget.compareTo(LONGEST_BUDGET) > 0) {
            throw new BadInputException("a check's budget must be above zero, and at most a year");
        }
        return new Checker(
                new SearchOptions(options.seed(), budget, options.progressChannels(), options.progress()), single);
    }

    /**
     * Also looks for a livelock: a weakly fair cycle of states in which none of these channels communicates. One is
     * reported as {@link Verdict#DEADLOCK}, with a {@link CheckResult#loop() loop}. A plain JCSP program's channels are
     * named by the line that made them, as in {@code Canteen.java:12}. The check throws {@link BadInputException} if it
     * has searched every state and found no channel of one of the names.
     */
    public Checker withLivelock(List<String> channels) {
        return new Checker(
                new SearchOptions(options.seed(), options.budget(), List.copyOf(channels), options.progress()), single);
    }

    /** Tells the listener every few seconds, in words, how far a long search has got. */
    public Checker withProgress(Consumer<String> listener) {
        return new Checker(
                new SearchOptions(options.seed(), options.budget(), options.progressChannels(), listener), single);
    }

    /**
     * Runs only the schedule that this {@link CheckResult#replayToken() token} stands for, once. The check throws
     * {@link BadInputException} if the token is malformed, or the network does not follow it.
     */
    public Checker withReplay(String token) {
        return new Checker(options, token == null ? null : (target, _) -> ScheduleSearch.replay(target, token));
    }

    /**
     * Runs only this schedule, once, in place of a search or a replay. A network that is still going 10,000 steps after
     * the last choice is stopped. The verdict is never {@link Verdict#PROVED}.
     */
    public Checker withSchedule(Schedule schedule) {
        List<Integer> choices = schedule.choices();
        return new Checker(options, (target, time) -> ScheduleSearch.follow(target, choices, time));
    }

    /** Checks a network, whose factories are called afresh for each schedule. */
    public CheckResult check(Network network) {
        return check(() -> network);
    }

    /** Checks a network that is itself made afresh for each schedule. */
    public CheckResult check(Supplier<Network> network) {
        return search(CheckTarget.of(network));
    }

    /**
     * Checks a plain JCSP program, which is made afresh for each schedule. It needs the agent.
     *
     * @param name what reports call the program
     */
    public CheckResult check(String name, Supplier<CSProcess> program) {
        return search(CheckTarget.of(name, program));
    }

    private CheckResult search(CheckTarget target) {
        return new CheckResult(
                single == null ? ScheduleSearch.explore(target, options) : single.apply(target, options.budget()),
                options.progressChannels());
    }
}

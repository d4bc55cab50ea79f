package dev.fourlink.check;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.ScheduleSearch;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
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
    private static final Checker STANDARD = new Checker(1, Duration.ofSeconds(45), null);
    private static final Duration LONGEST_BUDGET = Duration.ofDays(365);

    private final long seed;
    private final Duration budget;

    /** If only one schedule is to be run: how. */
    private final @Nullable BiFunction<CheckTarget, Duration, ScheduleSearch.Report> single;

    private Checker(
            long seed, Duration budget, @Nullable BiFunction<CheckTarget, Duration, ScheduleSearch.Report> single) {
        this.seed = seed;
        this.budget = budget;
        this.single = single;
    }

    /** Seed 1, and a budget of 45 seconds. */
    public static Checker standard() {
        return STANDARD;
    }

    /** The seed of the random schedules. */
    public Checker withSeed(long seed) {
        return new Checker(seed, budget, single);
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
        return new Checker(seed, budget, single);
    }

    /**
     * Runs only the schedule that this {@link CheckResult#replayToken() token} stands for, once. The check throws
     * {@link BadInputException} if the token is malformed, or the network does not follow it.
     */
    public Checker withReplay(String token) {
        return new Checker(seed, budget, token == null ? null : (target, _) -> ScheduleSearch.replay(target, token));
    }

    /**
     * Runs only this schedule, once, in place of a search or a replay. A network that is still going 10,000 steps after
     * the last choice is stopped. The verdict is never {@link Verdict#PROVED}.
     */
    public Checker withSchedule(Schedule schedule) {
        List<Integer> choices = schedule.choices();
        return new Checker(seed, budget, (target, time) -> ScheduleSearch.follow(target, choices, time));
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
                single == null ? ScheduleSearch.explore(target, seed, budget) : single.apply(target, budget));
    }
}

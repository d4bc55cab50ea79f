package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.ending.RunEnding;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs schedules, and shortens and tells the fault that one of them comes to. */
final class Findings {
    private static final int TRIES_TO_TELL_AN_UNREPEATABLE_FINDING = 20;

    /** A finding as it was first seen, for if there is no time to tell it better. */
    volatile SearchResult.@Nullable Found untold;

    /** How many schedules had been run when it was, or a negative number. */
    long schedulesToFinding = -1;

    private final ScheduleRunner runner;
    private final SplittableRandom random;
    private final long deadline;

    /** It stops shortening at the deadline, which is on the clock of {@link System#nanoTime}. */
    Findings(ScheduleRunner runner, SplittableRandom random, long deadline) {
        this.runner = runner;
        this.random = random;
        this.deadline = deadline;
    }

    Optional<SearchResult> attempt(RecordingPolicy policy) {
        RunEnding ending = runner.run(policy);
        if (!ScheduleRunner.isFinding(ending)) {
            return Optional.empty();
        }
        schedulesToFinding = runner.count();
        untold = new SearchResult.Found(ending, List.of(), policy.token().toString(), true);
        long[] shortened = CounterexampleShortener.shorten(runner, ending, policy, random, deadline);
        ReplayPolicy replay = ReplayPolicy.of(shortened, policy.draws, Set.of());
        RunEnding again = runner.run(replay);
        if (ScheduleRunner.isFinding(again) && replay.fitted()) {
            return Optional.of(
                    new SearchResult.Found(again, replay.steps(), replay.token().toString(), true));
        }
        untold = new SearchResult.Found(ending, List.of(), policy.token().toString(), false);
        for (int tries = 0;
                !ScheduleRunner.isFinding(again) && tries < TRIES_TO_TELL_AN_UNREPEATABLE_FINDING;
                tries++) {
            replay = ReplayPolicy.atRandom(2 * policy.schedule().length, random);
            again = runner.run(replay);
        }
        return Optional.of(
                ScheduleRunner.isFinding(again)
                        ? new SearchResult.Found(
                                again, replay.steps(), replay.token().toString(), false)
                        : untold);
    }
}

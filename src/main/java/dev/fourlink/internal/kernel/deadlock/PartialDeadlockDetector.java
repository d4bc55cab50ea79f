package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.WaitTarget;
import dev.fourlink.internal.reflect.JdkInternals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Looks now and then for {@link UnreachableWaits}. That reads every process's objects, so it is done only when some
 * process has stayed in one wait for 1, 2, 4, 8 and so on of the scheduler's looks, at an end that anyone might hold.
 */
public final class PartialDeadlockDetector {
    private static final int MOST_PROCESSES = 20_000;

    /** A process's wait, and at how many looks since the first it has been seen. */
    private record Sighting(long word, int looks) {}

    private final Run run;
    private Map<Proc, Sighting> sightings = Map.of();
    private boolean reported;

    public PartialDeadlockDetector(Run run) {
        this.run = run;
    }

    /** Counts a look, and returns whether it is time to {@link #search}. */
    public boolean isDue() {
        if (reported || run.partialDeadlocks() == null || !run.weaves() || run.remaining() > MOST_PROCESSES) {
            return false;
        }
        var seen = new HashMap<Proc, Sighting>();
        run.forEachProcess(process -> {
            long word = process.word();
            if (!process.isDaemon()
                    && AtomicWaitStatus.isBlocked(word)
                    && seen.size() <= MOST_PROCESSES
                    && isAnyones(process)) {
                Sighting last = sightings.get(process);
                seen.put(process, new Sighting(word, last != null && last.word == word ? last.looks + 1 : 0));
            }
        });
        sightings = seen.size() > MOST_PROCESSES ? Map.of() : seen;
        return sightings.values().stream().anyMatch(sighting -> Integer.bitCount(sighting.looks) == 1)
                && JdkInternals.areAvailable();
    }

    /** Whether it waits at an end, or a barrier, that has no declared holders. */
    private static boolean isAnyones(Proc process) {
        for (WaitTarget target : process.cause.dependencies()) {
            if (target instanceof ChannelEnd end
                    ? end.opposite().holders().isEmpty()
                    : target.releasers().others() == WaitTarget.Others.ANYONE) {
                return true;
            }
        }
        return false;
    }

    /** No woven process may be running. */
    public List<StuckProcess> search() {
        return search(run, _ -> false);
    }

    /** The same, under a manual scheduler that could let these processes move. */
    public static List<StuckProcess> search(Run run, Predicate<Proc> canMove) {
        var waiting = new ArrayList<Proc>();
        run.forEachProcess(waiting::add);
        if (!run.weaves()
                || waiting.size() > MOST_PROCESSES
                || waiting.stream().noneMatch(process -> !canMove.test(process) && isAnyones(process))
                || !JdkInternals.areAvailable()) {
            return List.of();
        }
        Set<Proc> stuck = UnreachableWaits.find(run, canMove);
        return stuck.isEmpty() ? List.of() : WaitForGraph.describe(run, stuck);
    }

    /** Tells the run of what a search found, if anything. */
    public void report(List<StuckProcess> stuck) {
        if (!stuck.isEmpty() && !run.isStopping()) {
            reported = true;
            Objects.requireNonNull(run.partialDeadlocks()).accept(stuck);
        }
    }
}

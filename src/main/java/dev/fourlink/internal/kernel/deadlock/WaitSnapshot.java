package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.ending.WaitWording;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.kernel.process.WaitTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds what each process of a run is waiting for, and for how long, when the run is cut short. */
public final class WaitSnapshot {
    /** Finding a line takes a stack trace, so only those that have waited longest get one. */
    private static final int MOST_SOURCES = 1000;

    private record Sighting(Proc process, Wait cause, String operation, long waited) {}

    private WaitSnapshot() {}

    /** Stops a run that could have gone on. The run remembers what each process was doing. */
    public static void cutShort(Run run, RunEnding why) {
        run.cutShort(why, each -> of(each, each.scheduler().now(), _ -> true));
    }

    /** Reads the chosen processes while they go on. The longest waits come first. */
    public static List<UnfinishedProcess> of(Run run, long now, Predicate<Proc> chosen) {
        var sightings = new ArrayList<Sighting>();
        run.forEachProcess(process -> {
            if (!process.isOutsider() && chosen.test(process)) {
                sightings.add(sight(process, now));
            }
        });
        sightings.sort(UnfinishedProcess.longestFirst(Sighting::operation, Sighting::waited));
        return IntStream.range(0, sightings.size())
                .mapToObj(rank -> describe(sightings.get(rank), rank < MOST_SOURCES))
                .toList();
    }

    private static Sighting sight(Proc process, long now) {
        long word = process.word();
        Wait cause = process.cause;
        int phase = AtomicWaitStatus.phase(word);
        if ((phase != AtomicWaitStatus.BLOCKED && phase != AtomicWaitStatus.TIMED) || process.word() != word) {
            return new Sighting(process, Wait.NOTHING, UnfinishedProcess.RUNNING, 0);
        }
        if (process.scheduler().isLive()) {
            process.timeWait(now); // it may have begun since the last patrol
        }
        String operation = cause == Wait.NOTHING ? "sleep" : cause.operation();
        return new Sighting(process, cause, operation, Math.max(0, now - process.waitingSince()));
    }

    private static UnfinishedProcess describe(Sighting sighting, boolean withSource) {
        List<WaitTarget> places = sighting.cause.dependencies();
        String steps = WaitWording.few(
                places.stream()
                        .map(place -> WaitWording.action(place.operation(), place.name()))
                        .toList(),
                ", or ");
        String action = switch (sighting.operation) {
            case UnfinishedProcess.RUNNING -> "";
            case "sleep" -> "for a timer";
            case "step" -> "for its turn";
            case UnfinishedProcess.INPUT -> "for standard input";
            case "par" -> WaitWording.action("par", "");
            case "alt" -> places.isEmpty() ? "with no channel or barrier among its guards" : "in an ALT " + steps;
            default -> steps;
        };
        Proc process = sighting.process;
        return new UnfinishedProcess(
                process.name(),
                process.processor(),
                sighting.operation,
                places.stream().map(WaitTarget::name).toList(),
                action,
                withSource ? WaitSourceLines.of(process) : Optional.empty(),
                sighting.waited);
    }
}

package dev.fourlink.internal.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A process that had not ended when its run was cut short.
 *
 * @param operation as in a deadlock; or {@code sleep}, {@code input}, or {@code run} if it was not waiting in the kernel
 * @param channels the channels and barriers at which it waited
 * @param deed what it waited for, in words that follow "had waited"
 * @param waited for how long, on the scheduler's clock
 */
public record Unfinished(
        String process,
        int processor,
        String operation,
        List<String> channels,
        String deed,
        Optional<String> source,
        long waited) {
    /** Those that wait for a PAR come last. */
    public static final Comparator<Unfinished> LONGEST_FIRST = longestFirst(Unfinished::operation, Unfinished::waited);

    private static final String RUNNING = "run";
    private static final int MOST_TOLD = 40;

    /** Finding a line takes a stack trace, so only those that have waited longest get one. */
    private static final int MOST_SOURCES = 1000;

    private record Sighting(Proc process, Wait cause, String operation, long waited) {}

    /** Reads the chosen processes while they go on. The longest waits come first. */
    public static List<Unfinished> in(Run run, long now, Predicate<Proc> chosen) {
        var sightings = new ArrayList<Sighting>();
        run.forEachProcess(process -> {
            if (!process.isGuest() && chosen.test(process)) {
                sightings.add(sight(process, now));
            }
        });
        sightings.sort(longestFirst(Sighting::operation, Sighting::waited));
        return IntStream.range(0, sightings.size())
                .mapToObj(rank -> describe(sightings.get(rank), rank < MOST_SOURCES))
                .toList();
    }

    /** A line for each of the first few. {@code length} puts the time of a wait into words. */
    public static String lines(List<Unfinished> all, boolean placed, LongFunction<String> length) {
        return all.stream()
                        .limit(MOST_TOLD)
                        .map(one -> "\n  " + one.sentence(placed, length) + ".")
                        .collect(Collectors.joining())
                + (all.size() > MOST_TOLD ? "\n  ... and " + (all.size() - MOST_TOLD) + " more." : "");
    }

    /** Whether it waited for another process at a channel or a barrier, or for ever. */
    public boolean isBlocked() {
        return !List.of(RUNNING, "sleep", "par", "step", InputWait.OPERATION).contains(operation);
    }

    public boolean awaitsInput() {
        return operation.equals(InputWait.OPERATION);
    }

    public boolean isRunning() {
        return operation.equals(RUNNING);
    }

    public String sentence(boolean placed, LongFunction<String> length) {
        return process
                + DeadlockReport.where(source, placed, processor)
                + (isRunning()
                        ? " was running, or waiting outside the kernel"
                        : " had waited " + length.apply(waited) + " " + deed);
    }

    private static <T> Comparator<T> longestFirst(Function<T, String> operation, ToLongFunction<T> waited) {
        return Comparator.comparing((T one) -> operation.apply(one).equals("par"))
                .thenComparingLong(one -> -waited.applyAsLong(one));
    }

    private static Sighting sight(Proc process, long now) {
        long word = process.word();
        Wait cause = process.cause;
        int phase = WaitState.phase(word);
        if ((phase != WaitState.BLOCKED && phase != WaitState.TIMED) || process.word() != word) {
            return new Sighting(process, Wait.NOTHING, RUNNING, 0);
        }
        if (process.scheduler().isLive()) {
            process.timeWait(now); // it may have begun since the last patrol
        }
        String operation = cause == Wait.NOTHING ? "sleep" : cause.operation();
        return new Sighting(process, cause, operation, Math.max(0, now - process.waitingSince()));
    }

    private static Unfinished describe(Sighting sighting, boolean withSource) {
        List<Dependency> places = sighting.cause.dependencies();
        String deeds = DeadlockReport.few(
                places.stream()
                        .map(place -> DeadlockReport.deed(place.operation(), place.name()))
                        .toList(),
                ", or ");
        String deed = switch (sighting.operation) {
            case RUNNING -> "";
            case "sleep" -> "for a timer";
            case "step" -> "for its turn";
            case InputWait.OPERATION -> "for standard input";
            case "par" -> DeadlockReport.deed("par", "");
            case "alt" -> places.isEmpty() ? "with no channel or barrier among its guards" : "in an ALT " + deeds;
            default -> deeds;
        };
        Proc process = sighting.process;
        return new Unfinished(
                process.name(),
                process.processor(),
                sighting.operation,
                places.stream().map(Dependency::name).toList(),
                deed,
                withSource ? Frames.source(process) : Optional.empty(),
                sighting.waited);
    }
}

package dev.fourlink.internal.kernel.ending;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * A process that had not ended when its run was cut short.
 *
 * @param operation as in a deadlock; or {@code sleep}, {@code input}, or {@code run} if it was not waiting in the
 *     kernel
 * @param channels the channels and barriers at which it waited
 * @param action what it waited for, in words that follow "had waited"
 * @param waited for how long, on the scheduler's clock
 */
public record UnfinishedProcess(
        String process,
        int processor,
        String operation,
        List<String> channels,
        String action,
        Optional<String> source,
        long waited) {
    /** Those that wait for a PAR come last. */
    public static final Comparator<UnfinishedProcess> LONGEST_FIRST =
            longestFirst(UnfinishedProcess::operation, UnfinishedProcess::waited);

    public static final String RUNNING = "run";
    public static final String INPUT = "input";
    private static final int MOST_TOLD = 40;

    /** A line for each of the first few. {@code length} puts the time of a wait into words. */
    public static String lines(List<UnfinishedProcess> all, boolean placed, LongFunction<String> length) {
        return all.stream()
                        .limit(MOST_TOLD)
                        .map(one -> "\n  " + one.sentence(placed, length) + ".")
                        .collect(Collectors.joining())
                + (all.size() > MOST_TOLD ? "\n  ... and " + (all.size() - MOST_TOLD) + " more." : "");
    }

    /** Whether it waited for another process at a channel or a barrier, or for ever. */
    public boolean isBlocked() {
        return !List.of(RUNNING, "sleep", "par", "step", INPUT).contains(operation);
    }

    public boolean awaitsInput() {
        return operation.equals(INPUT);
    }

    public boolean isRunning() {
        return operation.equals(RUNNING);
    }

    public String sentence(boolean placed, LongFunction<String> length) {
        return process
                + WaitWording.where(source, placed, processor)
                + (isRunning()
                        ? " was running, or waiting outside the kernel"
                        : " had waited " + length.apply(waited) + " " + action);
    }

    public static <T> Comparator<T> longestFirst(Function<T, String> operation, ToLongFunction<T> waited) {
        return Comparator.comparing((T one) -> operation.apply(one).equals("par"))
                .thenComparingLong(one -> -waited.applyAsLong(one));
    }
}

package dev.fourlink.internal.report;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;

/** The part of a run whose every step is kept: from a time, until another or until there are this many. */
public record RecordingWindow(long from, long to, int mostSteps) {
    /** What a page can hold and still open at once. */
    public static final int STEPS_A_PAGE = 20_000;

    public static final int STEPS_A_TRACE = 200_000;

    /** Takes {@code FROM} or {@code FROM..TO}, as {@code --window} does. */
    public static RecordingWindow parse(String text, int mostSteps) {
        String[] ends = text.split("\\.\\.", 2);
        long from = ends[0].isBlank() ? 0 : Quantities.duration(ends[0]).toNanos();
        long to = ends.length < 2 || ends[1].isBlank()
                ? Long.MAX_VALUE
                : Quantities.duration(ends[1]).toNanos();
        if (to < from) {
            throw new BadInputException("--window " + text + " ends before it begins");
        }
        return new RecordingWindow(from, to, mostSteps);
    }
}

package dev.fourlink.internal.input;

import java.util.Collection;
import java.util.stream.Collectors;

/** A user's text in a message. However much was written, a message repeats only the start of one line of it. */
public final class Excerpts {
    private static final int MOST_LETTERS = 80;
    private static final int MOST_LISTED = 5;

    private Excerpts() {}

    /** The start of the first line, with an ellipsis if there is more. */
    public static String of(String text) {
        return of(text, MOST_LETTERS);
    }

    /** The same, in single quotes. */
    public static String quoted(String text) {
        return "'" + of(text) + "'";
    }

    /** The first few of these names, each quoted, and how many more there are. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).map(Excerpts::quoted).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED
                        ? " and " + Quantities.grouped(names.size() - MOST_LISTED) + " more"
                        : "");
    }

    /** The start of the first line, up to this length. */
    public static String of(String text, int mostLetters) {
        int[] kept = text.codePoints()
                .takeWhile(letter -> letter != '\n' && letter != '\r')
                .limit(mostLetters)
                .map(letter -> Character.isISOControl(letter) && letter != '\t' ? 0xfffd : letter)
                .toArray();
        String start = new String(kept, 0, kept.length);
        return start.length() < text.length() ? start + "…" : start;
    }
}

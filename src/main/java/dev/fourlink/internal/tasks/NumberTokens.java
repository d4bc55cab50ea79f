package dev.fourlink.internal.tasks;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The whole numbers of a graph file, each with its line. */
final class NumberTokens {
    private static final Pattern WORD = Pattern.compile("[^\\s\\u00a0]+");

    private final Path file;
    private final List<String> lines;
    private int line = -1;
    private Matcher words = WORD.matcher("");
    private boolean hasWord;

    NumberTokens(Path file, String text) {
        this.file = file;
        lines = text.lines().toList();
    }

    /** Moves to the next line that does not begin with a percent sign, and says whether there is one. */
    boolean nextLine() {
        do {
            line++;
        } while (line < lines.size() && lines.get(line).stripLeading().startsWith("%"));
        words = WORD.matcher(line < lines.size() ? lines.get(line) : "");
        hasWord = words.find();
        return line < lines.size();
    }

    boolean hasMoreOnLine() {
        return hasWord;
    }

    /** Passes over the ends of lines, and says whether anything is left. */
    boolean hasMore() {
        while (!hasWord) {
            if (!nextLine()) {
                return false;
            }
        }
        return true;
    }

    /** The next number on this line. {@code what} names it, as in {@code the weight of vertex 3}. */
    long onLine(Supplier<String> what, long least) {
        if (!hasWord) {
            throw error(what.get() + " is missing");
        }
        String word = words.group();
        if (!word.matches("[-+]?\\d{1,18}") || Long.parseLong(word) < least) {
            throw error(what.get() + " must be a whole number of at least " + least + ", not " + Excerpts.quoted(word));
        }
        hasWord = words.find();
        return Long.parseLong(word);
    }

    /** The next number, on this line or a later one. */
    long next(Supplier<String> what, long least) {
        hasMore();
        return onLine(what, least);
    }

    /** Which of its three digits are set, from the hundreds down. */
    List<Boolean> flags(long digits, String what) {
        String text = "%03d".formatted(digits);
        if (!text.matches("[01]{3}")) {
            throw error(what + " must be up to three digits, each 0 or 1, not " + digits);
        }
        return text.chars().mapToObj(digit -> digit == '1').toList();
    }

    /** It counts from 1. */
    int line() {
        return Math.clamp(line + 1L, 1, Math.max(1, lines.size()));
    }

    BadInputException error(String problem) {
        return errorAt(line(), problem);
    }

    BadInputException errorAt(int at, String problem) {
        return new BadInputException(file + ":" + at + ": " + problem);
    }
}

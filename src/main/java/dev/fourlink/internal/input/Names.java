package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Keywords, and what to say when a name is not known. */
public final class Names {
    private static final int MOST_LISTED = 16;
    private static final int MOST_LETTERS_COMPARED = 48;

    private Names() {}

    /** An error message that offers the nearest known name, and lists them all if they are few. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String message = "unknown " + kind + " '" + name + "'";
        if (known.isEmpty()) {
            return message;
        }
        String nearest = known.stream()
                .map(candidate -> Map.entry(candidate, distance(name, candidate)))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElseThrow();
        message += "; did you mean '" + nearest + "'?";
        return known.size() == 1 || known.size() > MOST_LISTED
                ? message
                : message + " (known: " + String.join(", ", known) + ")";
    }

    /** How users spell a constant: {@code ROUND_ROBIN} is {@code round-robin}. */
    public static String keyword(Enum<?> constant) {
        return fold(constant.name()).replace('_', '-');
    }

    /** The constant that a keyword spells, in any case. */
    public static <E extends Enum<E>> E constant(Class<E> type, String kind, String keyword) {
        E[] constants = type.getEnumConstants();
        List<String> known = Arrays.stream(constants).map(Names::keyword).toList();
        int index = known.indexOf(fold(keyword));
        if (index < 0) {
            throw new BadInputException(unknown(kind, keyword, known));
        }
        return constants[index];
    }

    /** The form in which keywords are compared. */
    public static String fold(String keyword) {
        return keyword.strip().toLowerCase(Locale.ROOT);
    }

    /** Refuses a blank name. */
    public static String require(String kind, String name) {
        if (name.isBlank()) {
            throw new BadInputException("a " + kind + " needs a name that is not blank");
        }
        return name;
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(start(a), start(b));
    }

    private static String start(String name) {
        return fold(name.substring(0, Math.min(name.length(), MOST_LETTERS_COMPARED)));
    }

    /** How many columns the text takes in a fixed-width font. */
    public static int columns(String text) {
        return text.codePoints()
                .map(letter -> Character.getType(letter) == Character.NON_SPACING_MARK ? 0 : isWide(letter) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int letter) {
        return Character.isIdeographic(letter)
                || Character.isEmojiPresentation(letter)
                || (letter >= 0x3040 && letter <= 0x30ff)
                || (letter >= 0xac00 && letter <= 0xd7a3);
    }
}

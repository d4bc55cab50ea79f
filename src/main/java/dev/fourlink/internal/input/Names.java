package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Keywords, and what to say when a name is not known. */
public final class Names {
    private static final int MOST_LISTED = 16;
    private static final int MOST_SLIPS = 3;
    private static final int LETTERS_A_SLIP = 3;
    private static final int SHORTEST_STEM = 3;
    private static final int MOST_LETTERS_COMPARED = 200;

    private Names() {}

    /** An error message that offers a known name if one is near, and lists them all if they are few. */
    public static String unknown(String kind, String name, Collection<String> known) {
        Optional<String> nearest = nearest(name, known);
        boolean listed = !known.isEmpty() && known.size() <= MOST_LISTED && (known.size() > 1 || nearest.isEmpty());
        return unknown(kind, name)
                + nearest.map(near -> "; " + didYouMean(near)).orElse("")
                + (listed ? known.stream().map(Excerpts::of).collect(Collectors.joining(", ", " (known: ", ")")) : "");
    }

    /** The start of that message. */
    public static String unknown(String kind, String name) {
        return "unknown " + kind + " " + Excerpts.quoted(name);
    }

    public static String didYouMean(String name) {
        return "did you mean " + Excerpts.quoted(name) + "?";
    }

    /**
     * The known name of which this could be a mistyping, with one slip in three letters. Failing that, the only one
     * that it abbreviates, or that it adds a word to.
     */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = fold(name);
        return known.stream()
                .map(candidate -> Map.entry(candidate, slips(typed, fold(candidate))))
                .filter(candidate -> candidate.getValue() >= 0)
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .or(() -> Optional.of(known.stream()
                                .filter(candidate -> sharesStem(typed, fold(candidate)))
                                .toList())
                        .filter(related -> related.size() == 1)
                        .map(List::getFirst));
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

    /** Negative if there are too many for the one to have been meant as the other. */
    private static int slips(String a, String b) {
        int longer = Math.max(a.length(), b.length());
        if (longer == 1 || longer > MOST_LETTERS_COMPARED) {
            return a.equals(b) ? 0 : -1;
        }
        int most = Math.clamp(Math.min(a.length(), b.length()) / LETTERS_A_SLIP, 1, MOST_SLIPS);
        int slips = editDistance(a, b);
        return slips <= most ? slips : -1;
    }

    /** How many letters must be added, dropped, changed or swapped with a neighbour, if none is touched twice. */
    private static int editDistance(String a, String b) {
        var cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    private static boolean sharesStem(String typed, String known) {
        return Math.min(typed.length(), known.length()) >= SHORTEST_STEM
                && (known.startsWith(typed)
                        || (typed.startsWith(known) && !Character.isLetterOrDigit(typed.charAt(known.length()))));
    }

    /** How many columns the text takes in a fixed-width font. */
    public static int columns(String text) {
        return text.codePoints()
                .map(letter -> letter < 128
                        ? 1
                        : Character.getType(letter) == Character.NON_SPACING_MARK ? 0 : isWide(letter) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int letter) {
        return Character.isIdeographic(letter)
                || Character.isEmojiPresentation(letter)
                || (letter >= 0x3040 && letter <= 0x30ff)
                || (letter >= 0xac00 && letter <= 0xd7a3);
    }
}

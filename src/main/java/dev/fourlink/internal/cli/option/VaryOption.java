package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One {@code --vary KEY=A,B,…}. A comma inside brackets, braces or quotes belongs to its value, and {@code 1..8} is
 * each whole number in turn.
 */
public record VaryOption(String key, List<String> values) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\.\\.(\\d{1,9})");
    private static final int LONGEST_RANGE = 1_000_000;

    public static VaryOption parse(String text) {
        int equals = text.indexOf('=');
        List<String> values = split(text.substring(equals + 1));
        if (equals < 1 || values.contains("")) {
            throw new BadInputException(
                    "--vary takes KEY=A,B,… with no empty value, such as nodes.cpu.jobs=1,2,4, not '" + text + "'");
        }
        return new VaryOption(
                text.substring(0, equals).strip().replaceFirst("^--", ""),
                values.stream().flatMap(VaryOption::expand).toList());
    }

    private static List<String> split(String list) {
        var values = new ArrayList<String>();
        int start = 0;
        int depth = 0;
        boolean quoted = false;
        for (int at = 0; at < list.length(); at++) {
            char letter = list.charAt(at);
            quoted ^= letter == '"';
            depth += quoted ? 0 : letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0;
            if (letter == ',' && depth == 0 && !quoted) {
                values.add(list.substring(start, at).strip());
                start = at + 1;
            }
        }
        values.add(list.substring(start).strip());
        return values;
    }

    private static Stream<String> expand(String value) {
        Matcher range = RANGE.matcher(value);
        if (!range.matches()) {
            return Stream.of(value);
        }
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        if (last < first || last - first >= LONGEST_RANGE) {
            throw new BadInputException("--vary: the range " + value + " must rise, by less than " + LONGEST_RANGE);
        }
        return IntStream.rangeClosed(first, last).mapToObj(Integer::toString);
    }
}

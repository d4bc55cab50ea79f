package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Scotch's mapping file: the number of tasks, and then a line for each with its label and its processor. */
public final class ScotchMapping {
    private static final Pattern FIRST_LINE = Pattern.compile("\\A\\s*\\d+[ \\t]*\\R\\s*\\d+[ \\t]+\\d");
    private static final Pattern ENTRY = Pattern.compile("(\\d{1,18})\\s+(\\d{1,9})");

    /** One task, and the line that it is on. */
    public record Entry(String place, String task, int processor) {}

    private ScotchMapping() {}

    /** No placement in YAML begins as one of these does. */
    public static boolean isOne(String text) {
        return FIRST_LINE.matcher(text).lookingAt();
    }

    public static List<Entry> read(Path file, String text) {
        List<String> lines = text.lines().map(String::strip).toList();
        int header = (int) lines.stream().takeWhile(String::isEmpty).count();
        var entries = new LinkedHashMap<String, Entry>();
        for (int line = header + 1; line < lines.size(); line++) {
            String place = file + ":" + (line + 1);
            Matcher entry = ENTRY.matcher(lines.get(line));
            if (entry.matches()) {
                String task = Long.toString(Long.parseLong(entry.group(1)));
                if (entries.put(task, new Entry(place, task, Integer.parseInt(entry.group(2)))) != null) {
                    throw new BadInputException(place + ": task " + task + " is placed twice");
                }
            } else if (!lines.get(line).isEmpty()) {
                throw new BadInputException(place + ": a task's number and its processor's were expected, not "
                        + Excerpts.quoted(lines.get(line)));
            }
        }
        if (!lines.get(header).equals(Integer.toString(entries.size()))) {
            throw new BadInputException(file + ":" + (header + 1) + ": it gives " + Excerpts.of(lines.get(header))
                    + " tasks, but the file places " + entries.size());
        }
        return List.copyOf(entries.values());
    }

    /** Whether the format can name a task so. */
    public static boolean isLabel(String task) {
        return task.matches("0|[1-9]\\d{0,17}");
    }

    /** Every name must be {@linkplain #isLabel a label}. */
    public static String text(Map<String, Integer> processors) {
        return processors.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> Long.parseLong(entry.getKey())))
                .map(entry -> entry.getKey() + "\t" + entry.getValue() + "\n")
                .collect(Collectors.joining("", processors.size() + "\n", ""));
    }
}

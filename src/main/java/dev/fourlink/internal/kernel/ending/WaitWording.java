package dev.fourlink.internal.kernel.ending;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The phrases that every report of a wait uses. */
public final class WaitWording {
    private static final int MOST_NAMED = 4;

    private WaitWording() {}

    public static String where(Optional<String> source, boolean placed, int processor) {
        String where = Stream.concat(source.stream(), placed ? Stream.of("processor " + processor) : Stream.empty())
                .collect(Collectors.joining(", "));
        return where.isEmpty() ? "" : " (" + where + ")";
    }

    public static String few(List<String> items, String separator) {
        var shown = new ArrayList<>(items.subList(0, Math.min(items.size(), MOST_NAMED)));
        if (items.size() > MOST_NAMED) {
            shown.add((items.size() - MOST_NAMED) + " more");
        }
        return String.join(separator, shown);
    }

    public static String action(String operation, String name) {
        return switch (operation) {
            case "read" -> "to read from " + name;
            case "write" -> "to write on " + name;
            case "sync" -> "to sync on " + name;
            case "fall" -> "in the bucket " + name;
            case "par" -> "for the end of its PAR";
            default -> "to " + operation + " " + name;
        };
    }
}

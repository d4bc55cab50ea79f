package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The program's source files that a page shows. Only a Java file that lies in one folder, under its own name, is read.
 */
final class SourceFiles {
    private static final Pattern PLACE = Pattern.compile("([^/\\\\:]+\\.java):([1-9]\\d{0,8})");
    private static final int MOST_FILES = 20;
    private static final long MOST_BYTES_A_FILE = 300_000;

    private record Listing(String name, List<String> lines) {}

    private final Path folder;
    private final List<Listing> listings = new ArrayList<>();
    private final Map<String, OptionalInt> numbers = new HashMap<>();

    SourceFiles(Path folder) {
        this.folder = folder;
    }

    /** For {@code File.java:line}: the file's number in the page, and the line's. */
    Optional<List<Integer>> line(String place) {
        Matcher parts = PLACE.matcher(place);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int line = Integer.parseInt(parts.group(2));
        return numbers.computeIfAbsent(parts.group(1), this::read).stream()
                .filter(file -> line <= listings.get(file).lines.size())
                .mapToObj(file -> List.of(file, line))
                .findFirst();
    }

    /** The text of a line that {@link #line} gave. */
    String text(List<Integer> line) {
        return listings.get(line.getFirst()).lines.get(line.getLast() - 1).strip();
    }

    /** Those that have been asked for. */
    List<JsonObject> json() {
        return listings.stream()
                .map(file -> PageJson.of("name", file.name, "lines", file.lines))
                .toList();
    }

    private OptionalInt read(String name) {
        Path file = folder.resolve(name);
        if (listings.size() == MOST_FILES
                || !Files.isRegularFile(file)
                || file.toFile().length() > MOST_BYTES_A_FILE) {
            return OptionalInt.empty();
        }
        try {
            listings.add(new Listing(name, TextFiles.read(file).lines().toList()));
        } catch (BadInputException unreadable) {
            return OptionalInt.empty(); // the page is still worth having without it
        }
        return OptionalInt.of(listings.size() - 1);
    }
}

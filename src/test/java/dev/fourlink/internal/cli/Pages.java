package dev.fourlink.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the docs. */
final class Pages {
    /** Begins a block of Java that is part of a file, and not a program by itself. */
    static final String EXCERPT = "// From ";

    private Pages() {}

    static List<Path> all() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("occam-ports/README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    static List<String> blocks(Path page, String language) {
        return matches(page, "(?s)```" + language + "\n(.*?)```");
    }

    static List<String> matches(Path page, String pattern) {
        try {
            return Pattern.compile(pattern)
                    .matcher(Files.readString(page))
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.CsvOutputFormat;
import dev.fourlink.internal.input.InputFingerprint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The layout of a sweep's file: its keys, {@code status}, its measures, {@code error} and {@code setup}. A row is one
 * line.
 */
record SweepColumns(List<String> keys, List<String> measures) {
    private static final int SETUP_BYTES = 6;
    private static final Pattern SETUP = Pattern.compile("s[0-9a-f]{" + 2 * SETUP_BYTES + "}");

    /** A row as the file has it. */
    record Saved(Sweep.Row row, String setup) {}

    /** The letter keeps a spreadsheet from taking it for a number. */
    static String hash(String setup) {
        return "s" + new InputFingerprint().add(setup).hex(SETUP_BYTES);
    }

    List<String> names() {
        return Stream.of(keys, List.of("status"), measures, List.of("error", "setup"))
                .flatMap(List::stream)
                .toList();
    }

    String header() {
        var seen = new HashSet<String>();
        names().stream().filter(name -> !seen.add(name)).findFirst().ifPresent(name -> {
            throw new BadInputException("the sweep would have two columns named '" + name + "'");
        });
        return line(names());
    }

    String line(Saved saved) {
        var cells = new ArrayList<>(saved.row.cells().values());
        cells.add(saved.setup);
        return line(cells);
    }

    /**
     * The line's row, unless it is cut short or is not one of ours. The setup comes last, so a line that has it is
     * whole.
     */
    Optional<Saved> read(String line) {
        List<String> cells = cells(line);
        int status = keys.size();
        if (cells.size() != status + measures.size() + 3
                || !SETUP.matcher(cells.getLast()).matches()
                || !List.of("ok", "failed").contains(cells.get(status))) {
            return Optional.empty();
        }
        Optional<String> error = Optional.of(cells.get(cells.size() - 2))
                .filter(_ -> cells.get(status).equals("failed"));
        return Optional.of(new Saved(
                new Sweep.Row(zip(keys, cells, 0), zip(measures, cells, status + 1), error), cells.getLast()));
    }

    static List<String> cells(String line) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.DEFAULT)) {
            return parser.stream()
                    .limit(1)
                    .flatMap(CSVRecord::stream)
                    .map(CsvOutputFormat::original)
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static SequencedMap<String, String> zip(List<String> names, List<String> cells, int from) {
        var named = new LinkedHashMap<String, String>();
        IntStream.range(0, names.size()).forEach(i -> named.put(names.get(i), cells.get(from + i)));
        return named;
    }

    private static String line(List<String> cells) {
        var line = new StringBuilder();
        CsvOutputFormat.row(
                line,
                cells.stream()
                        .map(cell -> CsvOutputFormat.value(cell.replaceAll("[\\r\\n]", " ")))
                        .toArray());
        return line.toString();
    }
}

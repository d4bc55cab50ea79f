package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file as rows that know their line, whichever of the usual delimiters it has. */
final class CsvFile {
    private static final List<Character> DELIMITERS = List.of(';', '\t', ',');

    /**
     * @param cells without the blank ones at its end
     * @param width how many it has with those
     */
    record Row(long line, List<String> cells, int width) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        List<String> folded() {
            return cells.stream().map(Names::fold).toList();
        }
    }

    final char delimiter;

    /** Those that are not empty. */
    final List<Row> rows = new ArrayList<>();

    /** The rows that are only a pair of quotes, which is how a missing value is written in a file of one column. */
    final List<Row> emptyCells = new ArrayList<>();

    private final Path file;
    private final WarningList warnings;

    CsvFile(Path file, WarningList warnings) {
        this.file = file;
        this.warnings = warnings;
        String text = TextFiles.read(file).stripTrailing();
        delimiter = delimiter(text);
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setTrim(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                var cells = new ArrayList<>(record.toList());
                while (!cells.isEmpty() && cells.getLast().isBlank()) {
                    cells.removeLast();
                }
                var row = new Row(parser.getCurrentLineNumber(), cells, record.size());
                if (!cells.isEmpty()) {
                    rows.add(row);
                } else if (record.size() == 1 && isQuoted(text, (int) record.getCharacterPosition())) {
                    emptyCells.add(row);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(file + ": not valid CSV: " + e.getMessage(), e);
        }
    }

    void warn(Row row, String problem) {
        warnings.add(file + ":" + row.line + ": " + problem);
    }

    BadInputException error(Row row, String problem) {
        return new BadInputException(file + ":" + row.line + ": " + problem);
    }

    BadInputException error(String problem) {
        return new BadInputException(file + ": " + problem);
    }

    String quoted(Row row) {
        return Excerpts.quoted(String.join(String.valueOf(delimiter), row.cells));
    }

    /** That of the last line, since titles come first. If that row is short, one that two earlier lines have. */
    private static char delimiter(String text) {
        int lastLine = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        return DELIMITERS.stream()
                .filter(mark -> text.lastIndexOf(mark) > lastLine)
                .findFirst()
                .or(() -> DELIMITERS.stream()
                        .filter(mark -> linesWith(mark, text) > 1)
                        .max(Comparator.comparingInt(text::lastIndexOf)))
                .orElse(',');
    }

    private static long linesWith(char mark, String text) {
        return text.lines().filter(line -> line.indexOf(mark) >= 0).count();
    }

    private static boolean isQuoted(String text, int position) {
        int at = position;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return text.startsWith("\"\"", at);
    }
}

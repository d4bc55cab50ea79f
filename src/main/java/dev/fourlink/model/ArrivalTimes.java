package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads a source's times from CSV: the only column, or the one headed {@code time}. Title lines, a header and empty rows
 * are passed over. With semicolons or tabs between columns, a comma in a number is a decimal comma.
 */
final class ArrivalTimes {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+");
    private static final Pattern BEGINS_AS_NUMBER =
            Pattern.compile("(?i)[-+.]*\\d[^a-df-z]*|[-+]?(nan|inf|infinity)|#.*[!?]|#?n/a");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|average|mean):?");

    private record Row(long line, List<String> cells) {}

    private final Path file;
    private final char delimiter;

    private ArrivalTimes(Path file, char delimiter) {
        this.file = file;
        this.delimiter = delimiter;
    }

    static double time(String text) {
        return Quantities.nonNegative("a time", Quantities.number(text));
    }

    static double[] read(Path file) {
        String text = TextFiles.read(file).stripTrailing();
        String lastLine = text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
        char delimiter = lastLine.contains(";") ? ';' : lastLine.contains("\t") ? '\t' : ',';
        var reader = new ArrivalTimes(file, delimiter);
        return reader.times(reader.rows(text));
    }

    private List<Row> rows(String text) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setTrim(true)
                .get();
        var rows = new ArrayList<Row>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                var cells = new ArrayList<>(record.toList());
                while (!cells.isEmpty() && cells.getLast().isBlank()) {
                    cells.removeLast();
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(parser.getCurrentLineNumber(), cells));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(file + ": not valid CSV: " + e.getMessage(), e);
        }
        return rows;
    }

    private double[] times(List<Row> rows) {
        int first = 0;
        while (first < rows.size() && rows.get(first).cells.stream().noneMatch(BEGINS_AS_NUMBER.asMatchPredicate())) {
            first++;
        }
        if (first == rows.size()) {
            throw new BadInputException(file + ": there are no times in it");
        }
        List<String> header = first == 0
                ? List.of()
                : rows.get(first - 1).cells.stream().map(Names::fold).toList();
        int column = header.indexOf("time");
        return rows.subList(first, rows.size()).stream()
                .mapToDouble(row -> time(row, column, header.size()))
                .toArray();
    }

    private double time(Row row, int column, int headings) {
        try {
            if (row.cells.size() > (column < 0 ? 1 : headings)) {
                throw new BadInputException("'" + String.join(String.valueOf(delimiter), row.cells)
                        + "' is ambiguous; head the column of times 'time', and write decimals with a point");
            }
            if (TOTAL.matcher(row.cells.getFirst()).matches()) {
                throw new BadInputException("this row looks like a total, not an arrival; remove it");
            }
            String cell = column < row.cells.size() ? row.cells.get(Math.max(column, 0)) : "";
            return time(delimiter != ',' && DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell);
        } catch (BadInputException e) {
            throw new BadInputException(file + ":" + row.line + ": " + e.getMessage(), e);
        }
    }
}

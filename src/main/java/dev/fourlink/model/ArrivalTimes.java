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
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern BEGINS_AS_NUMBER =
            Pattern.compile("(?i)[-+.]*\\p{Nd}[^a-df-z]*|[-+]?(nan|inf|infinity)|#.*[!?]|#?n/a");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|average|mean):?");

    private static final Pattern TIME = Pattern.compile("(?<![a-z])times?(?![a-z])");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");

    private record Row(long line, List<String> cells) {
        List<String> folded() {
            return cells.stream().map(Names::fold).toList();
        }

        /** Whether it is a title or a heading. Below the header, only a row of units is. */
        boolean isWords(boolean belowHeader) {
            return cells.stream()
                    .noneMatch(cell -> BEGINS_AS_NUMBER.matcher(cell).matches()
                            || (belowHeader && DIGIT.matcher(cell).find()));
        }
    }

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
        int heading = 0;
        while (heading < rows.size() && !rows.get(heading).folded().contains("time")) {
            heading++;
        }
        int first = heading < rows.size() && isHeader(rows, heading) ? heading + 1 : 0;
        boolean headed = first > 0;
        while (first < rows.size() && rows.get(first).isWords(headed)) {
            first++;
        }
        if (first == rows.size()) {
            throw new BadInputException(file + ": there are no times in it");
        }
        List<String> header =
                first == 0 ? List.of() : rows.get(headed ? heading : first - 1).folded();
        int column = column(header);
        List<Row> data = rows.subList(first, rows.size());
        double[] times = data.stream()
                .mapToDouble(row -> time(row, column, header.size()))
                .toArray();
        requireOneDecimalMark(data, Math.max(column, 0));
        return times;
    }

    /** Titles may hold numbers, such as a year, but not in the column of times: those could be times. */
    private static boolean isHeader(List<Row> rows, int heading) {
        int column = rows.get(heading).folded().indexOf("time");
        int width = rows.get(heading).cells.size();
        return rows.subList(0, heading).stream()
                .noneMatch(row -> row.cells.size() == width
                        && BEGINS_AS_NUMBER.matcher(row.cells.get(column)).matches());
    }

    /** The one headed {@code time}, or else the only one with that word in its heading; or -1. */
    private static int column(List<String> header) {
        List<String> likely = header.stream().filter(TIME.asPredicate()).toList();
        return header.indexOf(likely.size() == 1 ? likely.getFirst() : "time");
    }

    private void requireOneDecimalMark(List<Row> data, int column) {
        if (data.stream().anyMatch(row -> row.cells.get(column).contains(","))) {
            data.stream()
                    .filter(row -> row.cells.get(column).contains("."))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new BadInputException(
                                file + ":" + row.line + ": '" + row.cells.get(column)
                                        + "' is ambiguous, as other times have a decimal comma; write all alike, and do not group digits");
                    });
        }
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

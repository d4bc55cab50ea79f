package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.CsvFile.Row;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a source's times from CSV: the only column, or the one headed {@code time}. With semicolons or tabs between
 * columns, a comma in a number is a decimal comma.
 */
final class ArrivalTimes {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|average|mean):?");

    private final CsvFile csv;
    private final CsvHeader header;

    private ArrivalTimes(CsvFile csv) {
        this.csv = csv;
        header = new CsvHeader(csv);
    }

    static double time(String text) {
        return Quantities.nonNegative("a time", Quantities.number(text));
    }

    static double[] read(Path file, WarningList warnings) {
        var reader = new ArrivalTimes(new CsvFile(file, warnings));
        double[] times = reader.header.data.stream().mapToDouble(reader::timeIn).toArray();
        reader.requireOneDecimalMark();
        return times;
    }

    private String cell(Row row) {
        return row.cell(Math.max(header.column, 0));
    }

    private double timeIn(Row row) {
        checkShape(row);
        String cell = cell(row);
        try {
            return time(csv.delimiter != ',' && DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell);
        } catch (BadInputException e) {
            throw csv.error(row, String.valueOf(e.getMessage()));
        }
    }

    private void checkShape(Row row) {
        boolean headed = header.column != CsvHeader.NONE;
        if (row.cells().size() > (headed ? header.width : 1)) {
            throw csv.error(
                    row,
                    csv.quoted(row) + " is ambiguous"
                            + (headed
                                    ? ", as it has more cells than the header; head every column"
                                    : "; put one time on each row, or head the column of times 'time'")
                            + ", and write decimals with a point");
        }
        if (TOTAL.matcher(row.cell(0)).matches()) {
            throw csv.error(row, "this row looks like a total, not an arrival; remove it");
        }
        if (cell(row).isEmpty()) {
            throw csv.error(row, CsvHeader.missing(""));
        }
        if (headed && row.width() < header.width) {
            csv.warn(
                    row,
                    "this row has fewer cells than the header, and " + Excerpts.quoted(cell(row))
                            + " is read as its time; give it a cell for each column");
        }
        if (row.cells().stream().anyMatch(this::holdsARow)) {
            csv.warn(row, "a quoted cell that ends here seems to hold another row; close its quotes on its own line");
        }
    }

    /** A stray quote makes one cell of all that lies between it and the next. */
    private boolean holdsARow(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.indexOf(csv.delimiter) >= 0
                && cell.lines()
                        .flatMap(line -> Stream.of(line.split(String.valueOf(csv.delimiter), -1)))
                        .anyMatch(part -> Quantities.isNumber(part.replace(',', '.')));
    }

    private void requireOneDecimalMark() {
        if (header.data.stream().anyMatch(row -> cell(row).contains(","))) {
            header.data.stream()
                    .filter(row -> cell(row).contains("."))
                    .findFirst()
                    .ifPresent(row -> {
                        throw csv.error(
                                row,
                                Excerpts.quoted(cell(row)) + " is ambiguous, as other times have a decimal comma;"
                                        + " write all alike, and do not group digits");
                    });
        }
    }
}

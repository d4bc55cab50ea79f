package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads a source's times from CSV: the only column, or the one headed {@code time}. Title lines, a header and empty rows
 * are passed over, with a warning for any that could be an arrival. With semicolons or tabs between columns, a comma in a
 * number is a decimal comma.
 */
final class ArrivalTimes {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern BEGINS_AS_NUMBER =
            Pattern.compile("(?i)[-+.]*\\p{Nd}[^a-df-z]*|[-+]?(nan|inf|infinity)|#.*[!?]|#?n/a");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|average|mean):?");

    private static final Pattern TIME = Pattern.compile("(?<![a-z])times?(?![a-z])");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");

    private static final Pattern MISSING =
            Pattern.compile("(?i)|null|none|nil|<?na>?|nat|missing|unknown|tb[acd]|\\?+");
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[].*[)\\]]|(in )?([mnuµμ]?s|[mhdt]|(sec|min|hr)s?\\.?"
            + "|((milli|micro|nano)?second|minute|hour|day|week|tick|(time )?unit|arrival|timestamp)s?)");

    /** Such as {@code 1.5s}, {@code 5 min} or {@code about 1}; but not a heading such as {@code V1} or {@code Week 3}. */
    private static final Pattern NEARLY_A_TIME = Pattern.compile("(?i)-|(?![\\p{L}_]++\\d+$)"
            + "((about|around|approx\\.?|ca\\.?|at|t ?=|[~<>]) )?[^\\s\\p{Nd}]*+\\p{Nd}\\S*+( \\S+)?");

    private static final List<Character> DELIMITERS = List.of(';', '\t', ',');

    /**
     * @param cells without the blank ones at its end
     * @param width how many it has with those
     */
    private record Row(long line, List<String> cells, int width) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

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
    private final Warnings warnings;

    private ArrivalTimes(Path file, char delimiter, Warnings warnings) {
        this.file = file;
        this.delimiter = delimiter;
        this.warnings = warnings;
    }

    static double time(String text) {
        return Quantities.nonNegative("a time", Quantities.number(text));
    }

    static double[] read(Path file, Warnings warnings) {
        String text = TextFiles.read(file).stripTrailing();
        var reader = new ArrivalTimes(file, delimiter(text), warnings);
        return reader.times(reader.rows(text));
    }

    /** That of the last line, since titles come first. If that row is short, one that two earlier lines have. */
    private static char delimiter(String text) {
        int lastLine = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        return DELIMITERS.stream()
                .filter(mark -> text.lastIndexOf(mark) > lastLine)
                .findFirst()
                .or(() -> DELIMITERS.stream()
                        .filter(mark -> text.lines()
                                        .filter(line -> line.indexOf(mark) >= 0)
                                        .count()
                                > 1)
                        .max(Comparator.comparingInt(text::lastIndexOf)))
                .orElse(',');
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
                var row = new Row(parser.getCurrentLineNumber(), cells, record.size());
                if (!cells.isEmpty()) {
                    rows.add(row);
                } else if (record.size() == 1 && isQuoted(text, (int) record.getCharacterPosition())) {
                    warn(row, "this row is passed over, as its time is missing; give it one, or remove the row");
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(file + ": not valid CSV: " + e.getMessage(), e);
        }
        return rows;
    }

    /** In a file of one column, a missing value is written as a pair of quotes. */
    private static boolean isQuoted(String text, int position) {
        int at = position;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return text.startsWith("\"\"", at);
    }

    private double[] times(List<Row> rows) {
        int heading = 0;
        while (heading < rows.size() && !rows.get(heading).folded().contains("time")) {
            heading++;
        }
        boolean headed = heading < rows.size() && isHeader(rows, heading);
        int first = headed ? heading + 1 : 0;
        while (first < rows.size() && rows.get(first).isWords(headed)) {
            first++;
        }
        if (first == rows.size()) {
            throw new BadInputException(file + ": there are no times in it");
        }
        List<Row> data = rows.subList(first, rows.size());
        heading = headed ? heading : likelyHeading(rows.subList(0, first), data.getFirst());
        List<String> header = heading < 0 ? List.of() : rows.get(heading).folded();
        int column = headed || !isTitle(header, data) ? column(header) : -1;
        for (int above = 0; above < first; above++) {
            Row row = rows.get(above);
            if (above > heading) {
                checkUnits(row, Math.max(column, 0));
            } else if (above < heading || column < 0) {
                checkTitle(row, column >= 0);
            }
        }
        if (Collections.frequency(header, "time") > 1) {
            warn(rows.get(heading), "several columns are headed 'time', and the first is read; rename the others");
        }
        double[] times = data.stream()
                .mapToDouble(row -> time(row, column, header.size()))
                .toArray();
        requireOneDecimalMark(data, Math.max(column, 0));
        return times;
    }

    /** Of the rows of words: the last that speaks of time and is as wide as the data, or else the last of all. */
    private static int likelyHeading(List<Row> words, Row data) {
        for (int row = words.size() - 1; row >= 0; row--) {
            int column = column(words.get(row).folded());
            if (column >= 0
                    && words.get(row).width == data.width
                    && !data.cell(column).isEmpty()) {
                return row;
            }
        }
        return words.size() - 1;
    }

    /** Words above a single column are no header of several, whatever punctuation they have. */
    private static boolean isTitle(List<String> words, List<Row> data) {
        return words.size() > 1 && data.stream().allMatch(row -> row.width == 1);
    }

    /** A row between the header and the first time is one of units, unless it is an arrival that lacks its time. */
    private void checkUnits(Row row, int column) {
        requireNotMissing(row, row.cell(column));
        if (!UNIT.matcher(row.cell(column)).matches()) {
            warnPassedOver(row, "a row of units");
        }
    }

    /** With no header to say where the data begin, a first time that is mistyped looks like a heading. */
    private void checkTitle(Row row, boolean aboveAHeader) {
        if (!aboveAHeader && row.cells.size() == 1) {
            requireNotMissing(row, row.cell(0));
        }
        if (aboveAHeader
                ? row.cells.stream()
                        .allMatch(cell -> BEGINS_AS_NUMBER.matcher(cell).matches())
                : NEARLY_A_TIME.matcher(row.cell(0)).matches()) {
            warnPassedOver(row, "a title");
        }
    }

    private void requireNotMissing(Row row, String cell) {
        if (MISSING.matcher(cell).matches()) {
            throw new BadInputException(place(row) + missing(cell));
        }
    }

    private static String missing(String cell) {
        return "this row has no time" + (cell.isEmpty() ? "" : ", only " + Excerpts.quoted(cell))
                + "; give it one, or remove the row";
    }

    private void warnPassedOver(Row row, String as) {
        warn(
                row,
                quoted(row) + " is passed over as " + as
                        + "; if it is an arrival, write its time as a plain number below the header, or else remove it");
    }

    private void warn(Row row, String problem) {
        warnings.add(place(row) + problem);
    }

    private String place(Row row) {
        return file + ":" + row.line + ": ";
    }

    private String quoted(Row row) {
        return Excerpts.quoted(String.join(String.valueOf(delimiter), row.cells));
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

    /** A stray quote makes one cell of all that lies between it and the next. */
    private boolean holdsARow(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.indexOf(delimiter) >= 0
                && cell.lines()
                        .flatMap(line -> Stream.of(line.split(String.valueOf(delimiter), -1)))
                        .anyMatch(part -> Quantities.isNumber(part.replace(',', '.')));
    }

    private void requireOneDecimalMark(List<Row> data, int column) {
        if (data.stream().anyMatch(row -> row.cells.get(column).contains(","))) {
            data.stream()
                    .filter(row -> row.cells.get(column).contains("."))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new BadInputException(
                                place(row) + Excerpts.quoted(row.cells.get(column))
                                        + " is ambiguous, as other times have a decimal comma; write all alike, and do not group digits");
                    });
        }
    }

    private double time(Row row, int column, int headings) {
        try {
            if (row.cells.size() > (column < 0 ? 1 : headings)) {
                throw new BadInputException(quoted(row) + " is ambiguous"
                        + (column < 0
                                ? "; put one time on each row, or head the column of times 'time'"
                                : ", as it has more cells than the header; head every column")
                        + ", and write decimals with a point");
            }
            if (TOTAL.matcher(row.cells.getFirst()).matches()) {
                throw new BadInputException("this row looks like a total, not an arrival; remove it");
            }
            String cell = row.cell(Math.max(column, 0));
            if (cell.isEmpty()) {
                throw new BadInputException(missing(cell));
            }
            if (column >= 0 && row.width < headings) {
                warn(
                        row,
                        "this row has fewer cells than the header, and " + Excerpts.quoted(cell)
                                + " is read as its time; give it a cell for each column");
            }
            if (row.cells.stream().anyMatch(this::holdsARow)) {
                warn(
                        row,
                        "a quoted cell that ends here holds what looks like another row; close its quotes on its own line");
            }
            return time(delimiter != ',' && DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell);
        } catch (BadInputException e) {
            throw new BadInputException(place(row) + e.getMessage(), e);
        }
    }
}

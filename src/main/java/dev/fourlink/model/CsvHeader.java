package dev.fourlink.model;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.model.CsvFile.Row;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The rows above the first time in a CSV file: titles, the header and units. One that could be an arrival is refused,
 * or draws a warning.
 */
final class CsvHeader {
    /** In place of a row's or a column's position. */
    static final int NONE = -1;

    private static final Pattern BEGINS_AS_NUMBER =
            Pattern.compile("(?i)[-+.]*\\p{Nd}[^a-df-z]*|[-+]?(nan|inf|infinity)|#.*[!?]|#?n/a");
    private static final Pattern TIME = Pattern.compile("(?<![a-z])times?(?![a-z])");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
    private static final Pattern MISSING =
            Pattern.compile("(?i)|null|none|nil|<?na>?|nat|missing|unknown|tb[acd]|\\?+");
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[].*[)\\]]|(in )?([mnuµμ]?s|[mhdt]|(sec|min|hr)s?\\.?"
            + "|((milli|micro|nano)?second|minute|hour|day|week|tick|(time )?unit|arrival|timestamp)s?)");

    /** Such as {@code 1.5s}, {@code 5 min} or {@code about 1}; but not {@code V1} or {@code Week 3}. */
    private static final Pattern NEARLY_A_TIME = Pattern.compile("(?i)-|(?![\\p{L}_]++\\d+$)"
            + "((about|around|approx\\.?|ca\\.?|at|t ?=|[~<>]) )?[^\\s\\p{Nd}]*+\\p{Nd}\\S*+( \\S+)?");

    /** The rows below all these. */
    final List<Row> data;

    /** How many columns the header names, and which has the times; or {@link #NONE}, and then there must be one. */
    final int width;

    final int column;

    private final CsvFile csv;

    CsvHeader(CsvFile csv) {
        this.csv = csv;
        List<Row> rows = csv.rows;
        int exact = headedTime(rows);
        int first = exact + 1;
        while (first < rows.size() && isWords(rows.get(first), exact != NONE)) {
            first++;
        }
        if (first == rows.size()) {
            throw csv.error("there are no times in it");
        }
        data = rows.subList(first, rows.size());
        int header = exact != NONE ? exact : likelyHeader(rows.subList(0, first), data.getFirst());
        List<String> headings = header == NONE ? List.of() : rows.get(header).folded();
        width = headings.size();
        // Words above a single column are a title, whatever punctuation they have.
        boolean title = exact == NONE && width > 1 && data.stream().allMatch(row -> row.width() == 1);
        column = title ? NONE : column(headings);
        rows.subList(0, column == NONE ? header + 1 : header).forEach(this::checkTitle);
        rows.subList(header + 1, first).forEach(this::checkUnits);
        long line = header == NONE ? 0 : rows.get(header).line();
        csv.emptyCells.stream()
                .filter(row -> row.line() > line)
                .forEach(row -> csv.warn(row, "this row has no time, and is passed over; give it one, or remove it"));
        if (Collections.frequency(headings, "time") > 1) {
            csv.warn(rows.get(header), "several columns are headed 'time', and the first is read; rename the others");
        }
    }

    /** What is said of a row whose cell for the time is empty, or says that there is none. */
    static String missing(String cell) {
        return "this row has no time" + (cell.isEmpty() ? "" : ", only " + Excerpts.quoted(cell))
                + "; give it one, or remove the row";
    }

    /** The row with the heading {@code time}. Titles above it may hold a number, but not in its column. */
    private static int headedTime(List<Row> rows) {
        for (int at = 0; at < rows.size(); at++) {
            int column = rows.get(at).folded().indexOf("time");
            int width = rows.get(at).cells().size();
            if (column != NONE) {
                return rows.subList(0, at).stream()
                                .anyMatch(row -> row.cells().size() == width && isNumeric(row.cell(column)))
                        ? NONE
                        : at;
            }
        }
        return NONE;
    }

    /** Of the rows of words: the last that speaks of time and fits the data, or else the last of all. */
    private static int likelyHeader(List<Row> words, Row data) {
        for (int at = words.size() - 1; at >= 0; at--) {
            int column = column(words.get(at).folded());
            if (column != NONE
                    && words.get(at).width() == data.width()
                    && !data.cell(column).isEmpty()) {
                return at;
            }
        }
        return words.size() - 1;
    }

    /** The one headed {@code time}, or else the only one with that word in its heading. */
    private static int column(List<String> headings) {
        List<String> likely = headings.stream().filter(TIME.asPredicate()).toList();
        return headings.indexOf(likely.size() == 1 ? likely.getFirst() : "time");
    }

    private static boolean isWords(Row row, boolean belowHeader) {
        return row.cells().stream()
                .noneMatch(cell ->
                        isNumeric(cell) || (belowHeader && DIGIT.matcher(cell).find()));
    }

    private static boolean isNumeric(String cell) {
        return BEGINS_AS_NUMBER.matcher(cell).matches();
    }

    private static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    /** With no header to say where the data begin, a first time that is mistyped looks like a title. */
    private void checkTitle(Row row) {
        if (column == NONE && row.cells().size() == 1) {
            requireNotMissing(row, row.cell(0));
        }
        if (column == NONE
                ? NEARLY_A_TIME.matcher(row.cell(0)).matches()
                : row.cells().stream().allMatch(CsvHeader::isNumeric)) {
            warnPassedOver(row, "a title");
        }
    }

    /** A row between the header and the first time is one of units, unless it is an arrival that lacks its time. */
    private void checkUnits(Row row) {
        if (isUnit(row.cell(column))
                || (row.width() > 1 && row.cells().stream().allMatch(cell -> cell.matches("-*")))) {
            return;
        }
        if (!row.cell(0).startsWith("#") && !row.cells().stream().allMatch(cell -> cell.isEmpty() || isUnit(cell))) {
            requireNotMissing(row, row.cell(column));
        }
        warnPassedOver(row, "a row of units");
    }

    private void requireNotMissing(Row row, String cell) {
        if (MISSING.matcher(cell).matches()) {
            throw csv.error(row, missing(cell));
        }
    }

    private void warnPassedOver(Row row, String as) {
        csv.warn(
                row,
                csv.quoted(row) + " is passed over as " + as
                        + "; if it is an arrival, give it a plain time below the header, or else remove it");
    }
}

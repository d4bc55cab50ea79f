package dev.fourlink.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.csv.CSVFormat;

/** How every CSV that we write is written. */
public final class CsvOutputFormat {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    /** A spreadsheet takes a cell that begins with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvOutputFormat() {}

    /** A user's text, as a cell that a spreadsheet keeps as text. */
    public static String text(String usersText) {
        return !usersText.isEmpty() && FORMULA_STARTS.indexOf(usersText.charAt(0)) >= 0 ? "'" + usersText : usersText;
    }

    /** The same, for what may be a number, which stays one. */
    public static String value(String textOrNumber) {
        if (textOrNumber.startsWith("'")) {
            return "'" + textOrNumber;
        } // or it could not be told from an escape
        return Quantities.isDecimal(textOrNumber) ? textOrNumber : text(textOrNumber);
    }

    /** Undoes {@link #value}. */
    public static String original(String cell) {
        return cell.startsWith("'") && value(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
    }

    public static void row(Appendable out, Object... cells) {
        try {
            FORMAT.printRecord(out, cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

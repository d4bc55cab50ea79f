package dev.fourlink.internal.output;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;

/** Captures what a report prints, for a page that shows it too. */
public final class ReportCapture {
    private ReportCapture() {}

    public static String of(Consumer<PrintWriter> report) {
        var text = new StringWriter();
        report.accept(new PrintWriter(text));
        return text.toString();
    }
}

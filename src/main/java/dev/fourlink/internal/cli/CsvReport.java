package dev.fourlink.internal.cli;

import com.google.gson.JsonObject;
import dev.fourlink.check.CheckResult;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The CSV outputs. */
final class CsvReport {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    /** A spreadsheet takes a cell that begins with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvReport() {}

    /** A row for each node, with the JSON output's keys for columns. An undefined mean is empty. */
    static void write(Result result, PrintWriter out) {
        JsonObject first = JsonReport.node(result.nodes().firstEntry().getValue());
        row(out, Stream.concat(Stream.of("node"), first.keySet().stream()).toArray());
        result.nodes().forEach((name, statistics) -> {
            Stream<String> figures = JsonReport.node(statistics).asMap().values().stream()
                    .map(value -> value.isJsonNull() ? "" : value.getAsString());
            row(out, Stream.concat(Stream.of(text(name)), figures).toArray());
        });
    }

    /** A row for each processor. */
    static void write(RunSummary run, PrintWriter out) {
        row(out, "processor", "busy_ns", "forwarding_ns", "utilization", "processes");
        run.grid().ifPresent(figures -> {
            for (GridUsage.ProcessorLoad load : figures.usage().processors()) {
                row(
                        out,
                        load.number(),
                        load.busy().toNanos(),
                        load.forwarding().toNanos(),
                        figures.share(load.busy()),
                        text(String.join(", ", load.processes())));
            }
        });
    }

    static void write(CheckResult result, PrintWriter out) {
        row(out, "verdict", "schedules", "replay");
        row(out, result.verdict(), result.schedules(), result.replay().orElse(""));
    }

    /** Writes the header, and returns what writes each row. */
    static Consumer<JobEvent> events(PrintWriter out) {
        row(out, "time", "node", "event", "job");
        return event -> row(
                out,
                Quantities.plain(event.time()),
                text(event.node()),
                Names.keyword(event.kind()),
                event.job() == 0 ? "" : event.job());
    }

    private static String text(String usersText) {
        return !usersText.isEmpty() && FORMULA_STARTS.indexOf(usersText.charAt(0)) >= 0 ? "'" + usersText : usersText;
    }

    private static void row(PrintWriter out, Object... cells) {
        try {
            FORMAT.printRecord(out, cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

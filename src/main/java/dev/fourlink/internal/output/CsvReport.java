package dev.fourlink.internal.output;

import static dev.fourlink.internal.input.CsvOutputFormat.row;
import static dev.fourlink.internal.input.CsvOutputFormat.text;

import com.google.gson.JsonObject;
import dev.fourlink.check.CheckResult;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.QueueEvent;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/** The CSV outputs. */
public final class CsvReport {

    private CsvReport() {}

    /** A row for each object. All have the keys of the first, and no part that is not flat. */
    static void write(List<JsonObject> rows, PrintWriter out) {
        row(out, rows.getFirst().keySet().toArray());
        rows.forEach(row -> row(
                out,
                row.asMap().values().stream()
                        .map(value -> value.isJsonNull()
                                ? ""
                                : value.getAsJsonPrimitive().isString()
                                        ? text(value.getAsString())
                                        : value.getAsString())
                        .toArray()));
    }

    /** A row for each processor. */
    public static void write(RunSummary run, PrintWriter out) {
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

    public static void write(CheckResult result, PrintWriter out) {
        row(out, "verdict", "schedules", "replay");
        row(out, result.verdict(), result.schedules(), result.replayToken().orElse(""));
    }

    /** Writes the header, and returns what writes each row. */
    public static Consumer<JobEvent> events(PrintWriter out) {
        row(out, "time", "node", "event", "job");
        return event -> event(out, event.time(), event.node(), event.kind(), event.job());
    }

    /** What writes further rows among those of {@link #events}. */
    public static Consumer<QueueEvent> queueEvents(PrintWriter out) {
        return event -> event(out, event.time(), event.node(), event.kind(), event.job());
    }

    private static void event(PrintWriter out, double time, String node, Enum<?> kind, long job) {
        row(out, Quantities.plain(time), text(node), Names.keyword(kind), job == 0 ? "" : job);
    }
}

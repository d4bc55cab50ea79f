package dev.fourlink.internal.output;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.internal.input.CsvOutputFormat;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.study.Sweep;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.DoubleFunction;

/** What {@code sweep} prints. CSV goes out as the rows come, and the other formats at the end. */
public final class SweepReport {
    private static final List<String> TEXT_MEASURES = List.of("protocol_used", "digest", "ended");
    private static final List<String> TRUTH_MEASURES = List.of("settled", "converged");
    private static final List<String> SHOWN_ONLY_ABOVE_ZERO =
            List.of("system.dropped", "system.abandoned", SweepMeasures.DEADLOCKED_RUNS);
    private static final int MOST_CLASSES_SHOWN = 3;
    private static final int MOST_NODES_SHOWN = 2;
    private static final int MOST_FAILURES_TOLD = 10;

    /** A measure that the text table has room for. */
    private record Column(String heading, String measure, DoubleFunction<String> format) {}

    private final OutputFormat format;
    private final List<String> measures;
    private final PrintWriter out;
    private boolean begun;

    public SweepReport(OutputFormat format, List<String> measures, PrintWriter out) {
        this.format = format;
        this.measures = measures;
        this.out = out;
    }

    public List<String> measures() {
        return measures;
    }

    public void add(Sweep.Row row) {
        if (format == OutputFormat.CSV) {
            SequencedMap<String, String> cells = row.cells();
            if (!begun) {
                CsvOutputFormat.row(
                        out, cells.keySet().stream().map(CsvOutputFormat::text).toArray());
                begun = true;
            }
            CsvOutputFormat.row(
                    out, cells.values().stream().map(CsvOutputFormat::value).toArray());
            out.flush();
        }
    }

    public void finish(List<Sweep.Row> rows, Optional<Path> file) {
        if (format == OutputFormat.JSON) {
            JsonObject json = JsonReport.document();
            if (isCutShort(rows)) {
                json.addProperty("ended", RunSummary.TIME);
            }
            json.add("rows", JsonReport.array(rows, SweepReport::json));
            JsonReport.write(json, out);
        } else if (format == OutputFormat.TEXT) {
            out.println(NumberFormats.count(rows.size()) + (rows.size() == 1 ? " row" : " rows")
                    + file.map(path -> ", with every measure in " + path)
                            .orElse("; --out FILE or --format csv gives every measure")
                    + ".");
            table(rows).print(out);
            if (isCutShort(rows)) {
                out.println("--for cut runs short; the column 'ended' says which.");
            }
        }
        out.flush();
    }

    public HtmlPage page(String title, List<Sweep.Row> rows) {
        List<String> figures = measures.stream()
                .filter(measure -> !TEXT_MEASURES.contains(measure) && !measure.endsWith(ReplicationReport.HALF_WIDTH))
                .filter(measure -> rows.stream().anyMatch(row -> !Double.isNaN(figure(row, measure))))
                .toList();
        long failed = rows.stream().filter(row -> row.error().isPresent()).count();
        return new HtmlPage(
                        title,
                        NumberFormats.count(rows.size()) + " rows"
                                + (failed == 0 ? "." : ", of which " + NumberFormats.count(failed) + " failed."),
                        ReportCapture.of(table(rows)::print))
                .withSweep(
                        List.copyOf(rows.getFirst().values().keySet()),
                        figures,
                        rows.stream().map(SweepReport::json).toList());
    }

    /** Tells of the rows that failed, and returns whether there were any. */
    public boolean failures(List<Sweep.Row> rows, PrintWriter err) {
        List<Sweep.Row> failed =
                rows.stream().filter(row -> row.error().isPresent()).toList();
        failed.stream().limit(MOST_FAILURES_TOLD).forEach(row -> err.println(NumberFormats.printable(row.toString())));
        if (!failed.isEmpty()) {
            err.println("fourlink: " + NumberFormats.count(failed.size()) + " of " + NumberFormats.count(rows.size())
                    + " runs failed");
        }
        return !failed.isEmpty();
    }

    private static boolean isCutShort(List<Sweep.Row> rows) {
        return rows.stream()
                .anyMatch(row -> RunSummary.TIME.equals(row.measures().get("ended")));
    }

    private static JsonObject json(Sweep.Row row) {
        var json = new JsonObject();
        row.cells()
                .forEach((column, cell) -> json.add(column, cell.isEmpty() ? JsonNull.INSTANCE : json(column, cell)));
        return json;
    }

    private static JsonPrimitive json(String column, String cell) {
        if (TRUTH_MEASURES.contains(column) && List.of("true", "false").contains(cell)) {
            return new JsonPrimitive(Boolean.parseBoolean(cell));
        }
        return Quantities.isDecimal(cell) && !TEXT_MEASURES.contains(column)
                ? new JsonPrimitive(new BigDecimal(cell))
                : new JsonPrimitive(cell);
    }

    private TextTable table(List<Sweep.Row> rows) {
        List<Column> columns = headlines().stream()
                .filter(column -> rows.stream().anyMatch(row -> !Double.isNaN(figure(row, column.measure))))
                .filter(column -> !SHOWN_ONLY_ABOVE_ZERO.contains(column.measure)
                        || rows.stream().anyMatch(row -> figure(row, column.measure) > 0))
                .toList();
        var table = new TextTable();
        rows.getFirst().values().keySet().forEach(key -> table.left(NumberFormats.printable(key)));
        boolean protocols =
                measures.contains("protocol_used") && !rows.getFirst().values().containsKey("protocol");
        table.left(protocols ? "Protocol" : "");
        columns.forEach(column -> table.right(NumberFormats.printable(column.heading)));
        for (Sweep.Row row : rows) {
            var cells = new ArrayList<>(row.values().values());
            cells.add(
                    row.error().isPresent()
                            ? "FAILED"
                            : protocols ? row.measures().getOrDefault("protocol_used", "") : "");
            columns.forEach(column -> cells.add(
                    row.error().isPresent()
                            ? ""
                            : NumberFormats.interval(
                                    figure(row, column.measure),
                                    figure(row, column.measure + ReplicationReport.HALF_WIDTH),
                                    column.format)));
            table.row(cells.toArray(String[]::new));
        }
        return table;
    }

    private List<Column> headlines() {
        var columns = new ArrayList<>(List.of(
                new Column("Elapsed", "grid.elapsed_ns", NumberFormats::duration),
                new Column("Communications", "grid.communications", count -> NumberFormats.count((long) count)),
                new Column("Speedup", "grid.speedup", NumberFormats::ratio),
                new Column("ASR", "grid.asr", NumberFormats::ratio),
                new Column("ISR3", "grid.isr3", NumberFormats::ratio),
                new Column("Mean response", "system.mean_response", NumberFormats::number),
                new Column("p95 response", "system.response_percentiles.p95", NumberFormats::number),
                new Column("Dropped", "system.dropped", NumberFormats::number),
                new Column("Abandoned", "system.abandoned", NumberFormats::number),
                new Column("Runs blocked for ever", SweepMeasures.DEADLOCKED_RUNS, Quantities::plain),
                new Column("Warm-up", "warmup_used", Quantities::plain),
                new Column("Runs", "replications", Quantities::plain),
                new Column("Precision", "precision_reached", NumberFormats::percent)));
        measures.stream()
                .filter(measure -> measure.matches("system\\.classes\\..*\\.mean_response"))
                .limit(MOST_CLASSES_SHOWN)
                .forEach(measure -> columns.add(new Column(
                        "Class " + measure.substring("system.classes.".length(), measure.lastIndexOf('.'))
                                + " response",
                        measure,
                        NumberFormats::number)));
        if (!measures.contains("grid.elapsed_ns")) {
            columns.add(new Column("Wall time", "wall_seconds", seconds -> NumberFormats.duration(seconds * 1e9)));
        }
        measures.stream()
                .filter(measure -> measure.matches("nodes\\..*\\.throughput") && !isOfAClass(measure))
                .limit(MOST_NODES_SHOWN)
                .forEach(measure -> {
                    String node = measure.substring("nodes.".length(), measure.lastIndexOf('.'));
                    columns.add(new Column(node + " throughput", measure, NumberFormats::number));
                    columns.add(
                            new Column(node + " response", "nodes." + node + ".mean_response", NumberFormats::number));
                });
        return columns;
    }

    private boolean isOfAClass(String measure) {
        int at = measure.indexOf(".classes.");
        return at > 0 && measures.contains(measure.substring(0, at) + ".throughput");
    }

    private static double figure(Sweep.Row row, String measure) {
        String cell = row.measures().getOrDefault(measure, "");
        return Quantities.isDecimal(cell) ? Double.parseDouble(cell) : Double.NaN;
    }
}

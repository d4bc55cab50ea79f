package dev.fourlink.internal.output;

import static dev.fourlink.internal.output.TextReport.fact;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.report.Chart;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Estimate;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** What {@code simulate --replications} prints. */
public record ReplicationReport(ReplicationEstimates all, Model model, Machine machine) {
    /** After a figure's name, for the column of its interval's half-width. */
    public static final String HALF_WIDTH = "_ci95";

    private static final int MOST_NODES_DRAWN = 16;

    public void write(OutputFormat format, PrintWriter out) {
        switch (format) {
            case TEXT -> text(out);
            case JSON -> JsonReport.write(all.json(), out);
            case CSV -> CsvReport.write(nodes(), out);
        }
    }

    public HtmlPage page() {

        List<Chart> charts = Stream.of("mean_response", "mean_number")
                .map(measure -> new Chart(
                        "",
                        "Node",
                        measure,
                        Chart.Style.BARS,
                        model.nodes().stream()
                                .filter(TextReport::serves)
                                .limit(MOST_NODES_DRAWN)
                                .map(node -> {
                                    Estimate estimate = all.estimate("nodes", node.name(), measure);
                                    return new Chart.Point(
                                            measure, node.name(), estimate.mean(), estimate.halfWidth(), Double.NaN);
                                })
                                .toList()))
                .toList();
        return new HtmlPage(
                        model.name(), NumberFormats.count(all.size()) + " replications.", ReportCapture.of(this::text))
                .withCharts(charts);
    }

    private void text(PrintWriter out) {

        out.println(NumberFormats.printable(model.name()) + ": " + all.protocol() + " protocol, "
                + NumberFormats.count(all.size()) + " replications from seed " + model.seed());
        out.println("Each ran until time " + Quantities.plain(model.until())
                + (model.warmup() > 0 ? ", with statistics from " + Quantities.plain(model.warmup()) : "")
                + ". These are means, with their 95% intervals.");
        var table = new TextTable()
                .left("Node")
                .right("Throughput", "Utilization", "Mean number", "Mean wait", "Mean response");
        boolean drops = model.nodes().stream()
                .anyMatch(node ->
                        all.estimate("nodes", node.name(), JsonReport.DROPPED).mean() > 0);
        if (drops) {
            table.right("Dropped");
        }
        for (NodeSpec node : model.nodes()) {
            var cells = new ArrayList<>(List.of(
                    node.name(),
                    figure(NumberFormats::number, "nodes", node.name(), "throughput"),
                    figure(
                            busy -> NumberFormats.percent(TextReport.serves(node) ? busy : Double.NaN),
                            "nodes",
                            node.name(),
                            "utilization"),
                    figure(NumberFormats::number, "nodes", node.name(), "mean_number"),
                    figure(NumberFormats::number, "nodes", node.name(), "mean_wait"),
                    figure(NumberFormats::number, "nodes", node.name(), "mean_response")));
            if (drops) {
                cells.add(figure(NumberFormats::number, "nodes", node.name(), JsonReport.DROPPED));
            }
            table.row(cells.toArray(String[]::new));
        }
        table.print(out);
        out.println();
        if (all.estimate("system", "completed").mean() > 0) {
            fact(
                    "Completed",
                    figure(jobs -> NumberFormats.count(Math.round(jobs)), "system", "completed") + " jobs",
                    out);
            fact("Response", figure(NumberFormats::number, "system", "mean_response"), out);
        }
        fact("Digest", all.digest(), out);
        machine.chip().ifPresent(_ -> {
            fact("Grid", machine.toString(), out);
            fact("Elapsed", figure(NumberFormats::duration, "grid", "elapsed_ns") + " of virtual time", out);
            fact("Speedup", figure(NumberFormats::number, "grid", "speedup"), out);
            Stream.of("asr", "isr3", "isr2", "isr1")
                    .filter(ratio -> all.estimates().containsKey(List.of("grid", ratio)))
                    .forEach(ratio ->
                            fact(ratio.toUpperCase(Locale.ROOT), figure(NumberFormats::number, "grid", ratio), out));
            fact("Comm/CPU", figure(NumberFormats::number, "grid", "communication_ratio"), out);
        });
    }

    private String figure(DoubleFunction<String> format, String... path) {
        Estimate estimate = all.estimate(path);
        return NumberFormats.interval(estimate.mean(), estimate.halfWidth(), format);
    }

    private List<JsonObject> nodes() {
        var rows = new LinkedHashMap<String, JsonObject>();
        all.estimates().forEach((path, estimate) -> {
            if (path.getFirst().equals("nodes") && !path.getLast().equals(JsonReport.DROPPED)) {
                JsonObject row = rows.computeIfAbsent(path.get(1), _ -> new JsonObject());
                row.addProperty("node", path.get(1));
                row.add(path.getLast(), JsonReport.number(estimate.mean()));
                row.add(path.getLast() + HALF_WIDTH, JsonReport.number(estimate.halfWidth()));
            }
        });
        return List.copyOf(rows.values());
    }
}

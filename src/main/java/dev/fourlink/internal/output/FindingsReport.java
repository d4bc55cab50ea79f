package dev.fourlink.internal.output;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.internal.report.PaperCharts;
import dev.fourlink.study.Findings;
import dev.fourlink.study.Paper;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code reproduce} prints. */
public record FindingsReport(Paper paper, Findings findings) {
    public void write(OutputFormat format, PrintWriter out) {
        switch (format) {
            case TEXT -> text(out);
            case JSON -> JsonReport.write(json(), out);
            case CSV -> CsvReport.write(rows(), out);
        }
    }

    public HtmlPage page() {
        return new HtmlPage(paper.toString(), String.join(" ", findings.notes()), ReportCapture.of(this::text))
                .withCharts(PaperCharts.of(paper, findings));
    }

    private void text(PrintWriter out) {
        out.println(paper + ": the paper's figures beside ours");
        var table = new TextTable();
        List<String> parameters = parameters();
        for (String parameter : parameters) {
            boolean numbers =
                    findings.rows().stream().noneMatch(row -> row.parameters().get(parameter) instanceof String);
            String heading = Character.toUpperCase(parameter.charAt(0))
                    + parameter.substring(1).replace("_ms", " (ms)");
            table = numbers ? table.right(heading) : table.left(heading);
        }
        table.left("Measure")
                .right("Paper", "Ours", "Difference")
                .left("Accepted")
                .left("");
        for (Findings.Row row : findings.rows()) {
            var cells = new ArrayList<String>();
            parameters.forEach(parameter ->
                    cells.add(row.parameters().getOrDefault(parameter, "").toString()));
            cells.add(row.measure());
            cells.add(row.paper().isPresent() ? figure(row, row.paper().getAsDouble()) : "");
            cells.add(figure(row, row.measured()));
            cells.add(
                    row.difference().isEmpty() || row.isClaim()
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "%+.1f%%",
                                    100 * row.difference().getAsDouble()));
            cells.add(row.accepted()
                    .filter(range -> range.low() < range.high())
                    .map(range -> figure(row, range.low()) + " to " + figure(row, range.high()))
                    .orElse(""));
            cells.add(row.accepted().isEmpty() ? "" : row.isMissed() ? "MISSED" : "met");
            table.row(cells.toArray(String[]::new));
        }
        table.print(out);
        out.println();
        findings.notes().forEach(out::println);
        long judged = findings.rows().stream()
                .filter(row -> row.accepted().isPresent())
                .count();
        if (judged > 0) {
            out.println("Met "
                    + (judged
                            - findings.rows().stream()
                                    .filter(Findings.Row::isMissed)
                                    .count()) + " of " + judged + ".");
        }
    }

    private static String figure(Findings.Row row, double value) {
        if (row.isClaim()) {
            return value == 1 ? "yes" : "no";
        }
        return value == Math.rint(value)
                ? NumberFormats.count((long) value)
                : String.format(Locale.ROOT, value > 1e-3 ? "%.4f" : "%.2e", value);
    }

    private JsonObject json() {
        JsonObject json = JsonReport.document();
        json.addProperty("paper", paper.toString());
        json.add("rows", JsonReport.array(rows(), row -> row));
        json.add("notes", JsonReport.array(findings.notes(), JsonPrimitive::new));
        return json;
    }

    /** Every row has every key. */
    private List<JsonObject> rows() {
        List<String> parameters = parameters();
        return findings.rows().stream().map(row -> json(row, parameters)).toList();
    }

    private static JsonObject json(Findings.Row row, List<String> parameters) {
        var json = new JsonObject();
        for (String parameter : parameters) {
            json.add(
                    parameter,
                    switch (row.parameters().get(parameter)) {
                        case null -> JsonNull.INSTANCE;
                        case Number number -> new JsonPrimitive(number);
                        case Object text -> new JsonPrimitive(text.toString());
                    });
        }
        json.addProperty("measure", row.measure());
        json.add("paper", JsonReport.number(row.paper().orElse(Double.NaN)));
        json.add("measured", JsonReport.number(row.measured()));
        json.add("difference", JsonReport.number(row.difference().orElse(Double.NaN)));
        json.add(
                "accepted_low",
                JsonReport.number(row.accepted().map(Findings.Range::low).orElse(Double.NaN)));
        json.add(
                "accepted_high",
                JsonReport.number(row.accepted().map(Findings.Range::high).orElse(Double.NaN)));
        json.addProperty("met", row.accepted().map(_ -> !row.isMissed()).orElse(null));
        return json;
    }

    private List<String> parameters() {
        return findings.rows().stream()
                .flatMap(row -> row.parameters().keySet().stream())
                .distinct()
                .toList();
    }
}

package dev.fourlink.internal.output;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.fourlink.internal.algorithms.SpecialFunctions;
import dev.fourlink.internal.jmt.PerformanceIndex;
import dev.fourlink.internal.jmt.SavedResult;
import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Result;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A JMT file's own measures: our estimates, beside any results that the file holds. */
public final class JmtReport {
    private static final double CONFIDENCE_OF_AN_ESTIMATE = 0.95;
    private static final double ROUNDING = 1e-9;

    /** {@code halfWidth} is at the measure's own confidence, and NaN for one run. */
    private record Row(PerformanceIndex index, double mean, double halfWidth) {
        /** Whether the intervals meet. Where one is missing, only their meeting tells anything. */
        Optional<Boolean> agrees() {
            return index.saved()
                    .filter(_ -> index.remark().isEmpty() && !Double.isNaN(mean))
                    .flatMap(saved -> {
                        double ours = (Double.isNaN(halfWidth) ? 0 : halfWidth) + ROUNDING * Math.abs(mean);
                        boolean bounded = !Double.isNaN(saved.low());
                        boolean meet = mean + ours >= (bounded ? saved.low() : saved.mean())
                                && mean - ours <= (bounded ? saved.high() : saved.mean());
                        return meet || (bounded && !Double.isNaN(halfWidth)) ? Optional.of(meet) : Optional.empty();
                    });
        }
    }

    private final List<Row> rows;

    public JmtReport(List<PerformanceIndex> measures, List<Result> runs) {
        rows = measures.stream()
                .map(index -> {
                    Estimate ours = Estimate.of(runs, JmtObservations.of(index));
                    double widening = ours.runs() < 2 ? Double.NaN : widening(index, ours.runs());
                    return new Row(index, ours.mean(), ours.halfWidth() * widening);
                })
                .toList();
    }

    /** How much wider than a 95% interval, over this many runs, is one at the measure's own confidence. */
    public static double widening(PerformanceIndex index, int runs) {
        return SpecialFunctions.studentBound(runs - 1, index.confidence())
                / SpecialFunctions.studentBound(runs - 1, CONFIDENCE_OF_AN_ESTIMATE);
    }

    /** Adds the key {@code jmt}. */
    public void addTo(JsonObject report) {
        var json = new JsonObject();
        json.addProperty("compared", compared());
        json.addProperty("agreed", agreed());
        json.add("measures", JsonReport.array(rows, JmtReport::json));
        report.add("jmt", json);
    }

    public void print(PrintWriter out) {
        if (rows.isEmpty()) {
            return;
        }
        boolean saved = rows.stream().anyMatch(row -> row.index.saved().isPresent());
        List<String> remarks = rows.stream()
                .flatMap(row -> row.index.remark().stream())
                .distinct()
                .toList();
        TextTable table = new TextTable()
                .left("JMT's measure")
                .left("station")
                .left("class")
                .right("Fourlink");
        if (saved) {
            table.right("JMT").left("agree");
        }
        table.left(remarks.isEmpty() ? "" : "note");
        for (Row row : rows) {
            PerformanceIndex index = row.index;
            var cells = new ArrayList<>(List.of(
                    index.type(),
                    index.station(),
                    index.jobClass().isEmpty() ? "all" : index.jobClass(),
                    NumberFormats.interval(row.mean, row.halfWidth, NumberFormats::number)));
            if (saved) {
                cells.add(index.saved().map(JmtReport::text).orElse("-"));
                cells.add(row.agrees().map(agrees -> agrees ? "yes" : "NO").orElse("-"));
            }
            cells.add(index.remark()
                    .map(remark -> String.valueOf(remarks.indexOf(remark) + 1))
                    .orElse(""));
            table.row(cells.toArray(String[]::new));
        }
        table.print(out);
        out.println();
        for (int note = 0; note < remarks.size(); note++) {
            out.println("Note " + (note + 1) + ": " + remarks.get(note) + ".");
        }
        conclude(saved, out);
    }

    private void conclude(boolean saved, PrintWriter out) {
        if (rows.stream().flatMap(row -> row.index.saved().stream()).anyMatch(result -> !result.isPrecise())) {
            out.println("* JMT stopped before this reached its precision.");
        }
        if (rows.stream().anyMatch(row -> !Double.isNaN(row.halfWidth))) {
            out.println(rows.stream()
                    .map(row -> NumberFormats.percent(row.index.confidence()).replace(".0%", "%"))
                    .distinct()
                    .collect(Collectors.joining(
                            " or ", "In this table the intervals are at the file's confidence, ", ".")));
        } else if (saved) {
            out.println("One run has no interval, so it can agree with JMT but cannot be shown to differ.");
        }
        if (compared() > 0) {
            out.println("Of " + compared() + " compared with JMT's saved results, " + agreed()
                    + (agreed() == 1 ? " agrees" : " agree")
                    + (agreed() < compared() ? ". A saved result may be older than the last edit of the model." : "."));
        }
    }

    private long compared() {
        return rows.stream().filter(row -> row.agrees().isPresent()).count();
    }

    private long agreed() {
        return rows.stream().filter(row -> row.agrees().orElse(false)).count();
    }

    /** JMT's interval for a throughput is not quite symmetric. */
    private static String text(SavedResult saved) {
        return NumberFormats.interval(saved.mean(), (saved.high() - saved.low()) / 2, NumberFormats::number)
                + (saved.isPrecise() ? "" : " *");
    }

    private static JsonObject json(Row row) {
        PerformanceIndex index = row.index;
        var json = new JsonObject();
        json.addProperty("type", index.type());
        json.addProperty("station", index.station().isEmpty() ? null : index.station());
        json.addProperty("class", index.jobClass().isEmpty() ? null : index.jobClass());
        json.addProperty("precision", index.precision());
        json.addProperty("confidence", index.confidence());
        json.add("fourlink", interval(row.mean, row.mean - row.halfWidth, row.mean + row.halfWidth));
        json.add("jmt", JsonNull.INSTANCE);
        index.saved().ifPresent(saved -> {
            JsonObject theirs = interval(saved.mean(), saved.low(), saved.high());
            theirs.addProperty("converged", saved.isPrecise());
            json.add("jmt", theirs);
        });
        json.addProperty("agree", row.agrees().orElse(null));
        json.addProperty("note", index.remark().orElse(null));
        return json;
    }

    private static JsonObject interval(double mean, double low, double high) {
        var json = new JsonObject();
        json.add("mean", JsonReport.number(mean));
        json.add("low", JsonReport.number(low));
        json.add("high", JsonReport.number(high));
        return json;
    }
}

package dev.fourlink.internal.output;

import com.google.gson.JsonElement;
import dev.fourlink.internal.input.CsvOutputFormat;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The CSV of {@code simulate}, with a row for each node and the JSON's keys for columns. Which columns it has depends
 * on the model and the options, and never on what happened in a run. An undefined figure is empty.
 */
final class FigureCsv {
    private final ModelFigures all;
    private final boolean byClass;
    private final Map<String, String> constants;
    private final List<Figure> figures = new ArrayList<>(Figure.BASIC);

    /**
     * {@code byClass} adds a row for each class at each node, and rows with no node for the system. {@code constants}
     * are further columns, the same in every row.
     */
    FigureCsv(ModelFigures all, boolean byClass, Map<String, String> constants) {
        this.all = all;
        this.byClass = byClass;
        this.constants = constants;
        if (byClass || ModelFeatures.hasLimitsOrPatience(all.model())) {
            figures.addAll(Figure.LOSSES_AND_BLOCKING);
        }
        if (all.model().percentiles()) {
            figures.addAll(Figure.PERCENTILES);
        }
        if (byClass) {
            figures.add(Figure.COMPLETED);
        }
    }

    void write(PrintWriter out) {
        var header = new ArrayList<>(List.of("node"));
        for (Figure figure : figures) {
            header.add(figure.column());
            if (all.areMeans()) {
                header.add(figure.column() + ReplicationReport.HALF_WIDTH);
            }
        }
        finish(header, "class", constants.keySet(), out);
        all.nodes().forEach(node -> rows(node.name(), node.figures(), out));
        if (byClass) {
            rows("", all.system(), out);
        }
    }

    private void rows(String node, Figures whole, PrintWriter out) {
        row(node, "", whole, out);
        if (byClass) {
            whole.classes().forEach((jobClass, own) -> row(node, jobClass, own, out));
        }
    }

    private void row(String node, String jobClass, Figures values, PrintWriter out) {
        var cells = new ArrayList<>(List.of(CsvOutputFormat.text(node)));
        for (Figure figure : figures) {
            if (all.areMeans()) {
                cells.add(cell(JsonReport.number(values.value(figure))));
                cells.add(cell(JsonReport.number(values.halfWidth(figure))));
            } else {
                cells.add(cell(FigureJson.exact(values, figure)));
            }
        }
        finish(cells, CsvOutputFormat.text(jobClass), constants.values(), out);
    }

    private void finish(List<String> cells, String jobClass, Iterable<String> last, PrintWriter out) {
        if (byClass) {
            cells.add(jobClass);
        }
        last.forEach(cells::add);
        CsvOutputFormat.row(out, cells.toArray());
    }

    private static String cell(JsonElement number) {
        return number.isJsonNull() ? "" : number.getAsString();
    }
}

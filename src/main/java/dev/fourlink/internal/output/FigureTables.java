package dev.fourlink.internal.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The text tables of a model's figures. A table or a column that would say nothing is left out. */
final class FigureTables {
    private static final String SYSTEM = "(system)";
    private static final List<Figure> MEANS =
            List.of(Figure.THROUGHPUT, Figure.UTILIZATION, Figure.MEAN_NUMBER, Figure.MEAN_WAIT, Figure.MEAN_RESPONSE);

    private final ModelFigures all;
    private final List<Figure> ofANode;
    private final boolean byClass;

    FigureTables(ModelFigures all) {
        this.all = all;
        ofANode = Figure.concat(all.areMeans() ? MEANS : Figure.BASIC, all.seenAtNodes(Figure.LOSSES_AND_BLOCKING));
        byClass = all.hasSeveralClasses();
    }

    void print(PrintWriter out) {
        nodes().print(out);
        if (byClass) {
            classesAtNodes().print(out);
            classesInSystem().print(out);
        }
        if (all.model().percentiles()) {
            percentiles("Wait at", Figure.WAITS).print(out);
            percentiles("Response at", Figure.RESPONSES).print(out);
        }
    }

    private TextTable nodes() {
        TextTable table = table(List.of("Node"), ofANode);
        all.nodes().forEach(node -> row(table, List.of(node.name()), node.figures(), ofANode, node.serves()));
        return table;
    }

    private TextTable classesAtNodes() {
        TextTable table = table(List.of("Node", "Class"), ofANode);
        for (ModelFigures.OfNode node : all.nodes()) {
            Map<String, Figures> classes = node.figures().classes();
            if (node.serves() || classes.size() > 1) {
                classes.forEach(
                        (jobClass, own) -> row(table, List.of(node.name(), jobClass), own, ofANode, node.serves()));
            }
        }
        return table;
    }

    private TextTable classesInSystem() {
        List<Figure> figures = Figure.concat(Figure.OF_THE_SYSTEM, Figure.LOSSES).stream()
                .filter(figure -> all.system().value(figure) > 0)
                .toList();
        TextTable table = table(List.of("Class in the system"), figures);
        all.system().classes().forEach((jobClass, own) -> row(table, List.of(jobClass), own, figures, false));
        return table;
    }

    private TextTable percentiles(String heading, List<Figure> figures) {
        TextTable table = table(byClass ? List.of(heading, "Class") : List.of(heading), figures);
        for (ModelFigures.OfNode node : all.nodes()) {
            if (node.serves() || node.figures().value(Figure.MEAN_RESPONSE) > 0) {
                percentileRows(table, node.name(), node.figures(), figures);
            }
        }
        if (all.system().value(Figure.COMPLETED) > 0) {
            percentileRows(table, SYSTEM, all.system(), figures);
        }
        return table;
    }

    private void percentileRows(TextTable table, String place, Figures whole, List<Figure> figures) {
        row(table, byClass ? List.of(place, "") : List.of(place), whole, figures, false);
        if (byClass) {
            whole.classes().forEach((jobClass, own) -> row(table, List.of(place, jobClass), own, figures, false));
        }
    }

    private static TextTable table(List<String> labels, List<Figure> figures) {
        var table = new TextTable();
        labels.forEach(table::left);
        figures.forEach(figure -> table.right(figure.heading()));
        return table;
    }

    private void row(TextTable table, List<String> labels, Figures values, List<Figure> figures, boolean serves) {
        table.row(Stream.concat(
                        labels.stream(),
                        figures.stream()
                                .map(figure -> NumberFormats.interval(
                                        values.value(figure), values.halfWidth(figure), format(figure, serves))))
                .toArray(String[]::new));
    }

    private DoubleFunction<String> format(Figure figure, boolean serves) {
        return switch (figure.kind()) {
            case COUNT -> all.areMeans() ? NumberFormats::number : count -> NumberFormats.count((long) count);
            case SHARE -> share -> NumberFormats.percent(serves ? share : Double.NaN);
            case AMOUNT, TIME -> NumberFormats::number;
        };
    }
}

package dev.fourlink.internal.output;

import dev.fourlink.internal.report.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A page's charts of the figures by class, the losses and the percentiles, where the model has any. */
final class FigureCharts {
    private static final int MOST_BARS = 16;
    private static final int MOST_LINES = 6;

    private record Named(String name, Figures figures) {}

    private FigureCharts() {}

    /** The mean response and the mean number at each server. */
    static List<Chart> means(ModelFigures all) {
        return Stream.of(Figure.MEAN_RESPONSE, Figure.MEAN_NUMBER)
                .map(figure -> bars("", "Node", figure, servers(all)))
                .toList();
    }

    static List<Chart> details(ModelFigures all) {
        var charts = new ArrayList<Chart>();
        if (all.hasSeveralClasses()) {
            charts.add(bars("In the system, by class", "Class", Figure.MEAN_RESPONSE, classes("", all.system())));
            charts.add(bars(
                    "At the servers, by class",
                    "Node and class",
                    Figure.MEAN_RESPONSE,
                    servers(all).flatMap(node -> classes(node.name + ": ", node.figures))));
        }
        for (Figure loss : all.seenAtNodes(Figure.LOSSES_AND_BLOCKING)) {
            charts.add(bars(
                    loss.heading(),
                    "Node",
                    loss,
                    all.nodes().stream()
                            .filter(node -> node.figures().value(loss) > 0)
                            .map(node -> new Named(node.name(), node.figures()))));
        }
        if (all.model().percentiles()) {
            charts.add(percentiles(all, "wait", Figure.WAITS));
            charts.add(percentiles(all, "response", Figure.RESPONSES));
        }
        return charts;
    }

    private static Stream<Named> servers(ModelFigures all) {
        return all.nodes().stream()
                .filter(ModelFigures.OfNode::serves)
                .map(node -> new Named(node.name(), node.figures()));
    }

    private static Stream<Named> classes(String prefix, Figures whole) {
        return whole.classes().entrySet().stream().map(own -> new Named(prefix + own.getKey(), own.getValue()));
    }

    private static Chart bars(String title, String x, Figure figure, Stream<Named> places) {
        return new Chart(
                title,
                x,
                figure.key(),
                Chart.Style.BARS,
                places.limit(MOST_BARS)
                        .map(place -> point(figure.key(), place.name, place.figures, figure))
                        .toList());
    }

    private static Chart percentiles(ModelFigures all, String time, List<Figure> figures) {
        return new Chart(
                "Percentiles of the " + time,
                "Percentile",
                time,
                Chart.Style.ORDINAL,
                Stream.concat(Stream.of(new Named("(system)", all.system())), servers(all))
                        .limit(MOST_LINES)
                        .flatMap(place ->
                                figures.stream().map(figure -> point(place.name, figure.key(), place.figures, figure)))
                        .toList());
    }

    private static Chart.Point point(String series, String x, Figures values, Figure figure) {
        return new Chart.Point(series, x, values.value(figure), values.halfWidth(figure), Double.NaN);
    }
}

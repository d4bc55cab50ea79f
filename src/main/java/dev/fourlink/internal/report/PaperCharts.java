package dev.fourlink.internal.report;

import dev.fourlink.study.Findings;
import dev.fourlink.study.Paper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A reproduction's charts: our curves, with the paper's points over them. */
public final class PaperCharts {
    private PaperCharts() {}

    public static List<Chart> of(Paper paper, Findings findings) {
        List<Findings.Row> rows =
                findings.rows().stream().filter(row -> !row.isClaim()).toList();
        return switch (paper) {
            case KUMAR_HAROUS -> curves(rows, "delay", List.of("network"), Chart.Style.ORDINAL);
            case NEVISON -> curves(rows, "jobs", List.of("figure"), Chart.Style.LINES);
            case TAY_TEO ->
                Stream.of(
                                curves(
                                        rows.stream()
                                                .filter(row -> Objects.equals(
                                                        row.parameters().get("work_ms"), 0))
                                                .toList(),
                                        "processors",
                                        List.of("work_ms"),
                                        Chart.Style.LINES),
                                curves(
                                        rows.stream()
                                                .filter(row -> !Objects.equals(
                                                        row.parameters().get("work_ms"), 0))
                                                .toList(),
                                        "work_ms",
                                        List.of("stations", "customers"),
                                        Chart.Style.LINES))
                        .flatMap(List::stream)
                        .toList();
            case CHANDY_MISRA ->
                List.of(bars(
                        "The worked example",
                        "Departure",
                        "Simulated time",
                        rows.stream().filter(row -> row.paper().isPresent()),
                        Findings.Row::measure));
            case JOVANOVICH ->
                List.of(bars(
                        "The car wash",
                        "Protocol",
                        "Control messages a car",
                        rows.stream().filter(row -> row.measure().endsWith("a car")),
                        row -> String.valueOf(row.parameters().get("protocol"))));
        };
    }

    /** A chart for each measure and each value of the facets. Every other parameter makes a series. */
    private static List<Chart> curves(List<Findings.Row> rows, String x, List<String> facets, Chart.Style style) {
        var charts = new LinkedHashMap<List<String>, List<Chart.Point>>();
        for (Findings.Row row : rows) {
            Object along = row.parameters().get(x);
            if (along != null) {
                String series = describe(row, key -> !key.equals(x) && !facets.contains(key));
                charts.computeIfAbsent(List.of(describe(row, facets::contains), row.measure()), _ -> new ArrayList<>())
                        .add(point(row, series, along));
            }
        }
        return charts.entrySet().stream()
                .map(chart -> new Chart(
                        chart.getKey().getFirst(), label(x), chart.getKey().getLast(), style, chart.getValue()))
                .toList();
    }

    private static Chart bars(
            String title, String x, String y, Stream<Findings.Row> rows, Function<Findings.Row, String> name) {
        return new Chart(
                title,
                x,
                y,
                Chart.Style.BARS,
                rows.map(row -> point(row, "ours", name.apply(row))).toList());
    }

    private static Chart.Point point(Findings.Row row, String series, Object x) {
        return new Chart.Point(
                series, x, row.measured(), Double.NaN, row.paper().orElse(Double.NaN));
    }

    private static String describe(Findings.Row row, Predicate<String> keys) {
        return row.parameters().entrySet().stream()
                .filter(entry -> keys.test(entry.getKey()))
                .map(entry -> label(entry.getKey()) + " " + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String label(String parameter) {
        return parameter.replace("_ms", " (ms)");
    }
}

package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chart on a page.
 *
 * @param x the label of that axis
 * @param y likewise
 */
public record Chart(String title, String x, String y, Style style, List<Point> points) {
    /** How it is drawn. */
    public enum Style {
        LINES,
        /** Lines, across the page. */
        WIDE,
        /** Lines, with the values of x evenly spaced in their order. */
        ORDINAL,
        BARS
    }

    /**
     * {@code x} is a number or a name. The half-width of an interval, and the paper's figure, are NaN if there is none.
     */
    public record Point(String series, Object x, double y, double halfWidth, double paper) {
        public static Point of(String series, Object x, double y) {
            return new Point(series, x, y, Double.NaN, Double.NaN);
        }
    }

    JsonObject json() {
        List<JsonObject> drawn = points.stream()
                .filter(point -> Double.isFinite(point.y))
                .map(point -> PageJson.of(
                        "series",
                        point.series,
                        "x",
                        point.x,
                        "y",
                        point.y,
                        "halfWidth",
                        defined(point.halfWidth),
                        "paper",
                        defined(point.paper)))
                .toList();
        return PageJson.of("title", title, "x", x, "y", y, Names.keyword(style), true, "points", drawn);
    }

    boolean isEmpty() {
        return points.stream().noneMatch(point -> Double.isFinite(point.y));
    }

    private static @Nullable Double defined(double value) {
        return Double.isFinite(value) ? value : null;
    }
}

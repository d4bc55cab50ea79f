package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Names;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Boxes and arrows that have been given places. */
final class Drawing {
    private static final int LONGEST_LABEL = 28;
    private static final double A_LETTER = 8.5;
    private static final double A_SMALL_LETTER = 6.8;
    private static final int LETTERS_A_CLOCK = 8;
    private static final double A_LINE = 14;

    /**
     * @param detail a second line
     * @param statusLetters the room to leave for a last line that the page fills in; none if there is no such line
     */
    record Box(int id, String name, String detail, int statusLetters) {
        Box(int id, String name, String detail) {
            this(id, name, detail, 0);
        }

        /** A long name keeps its end, which is where names in a subnetwork differ. */
        String label() {
            return shortened(name);
        }

        double width() {
            return 24
                    + Math.max(
                            A_LETTER * Names.columns(label()),
                            A_SMALL_LETTER * Math.max(detail.length(), statusLetters));
        }

        double height() {
            return 44 + (!detail.isEmpty() && statusLetters > 0 ? A_LINE : 0);
        }
    }

    /** One that is {@code clocked} has room beside its name for its line clock. */
    record Arrow(int id, String name, int from, int to, boolean clocked) {
        Arrow(int id, String name, int from, int to) {
            this(id, name, from, to, false);
        }

        String label() {
            return shortened(name);
        }

        double labelWidth() {
            return A_SMALL_LETTER * (Names.columns(label()) + (clocked ? LETTERS_A_CLOCK : 0));
        }
    }

    record Point(double x, double y) {
        List<Long> rounded() {
            return List.of(Math.round(x), Math.round(y));
        }
    }

    private final List<JsonObject> boxes = new ArrayList<>();
    private final List<JsonObject> arrows = new ArrayList<>();
    private final DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics down = new DoubleSummaryStatistics();

    void add(Box box, Point corner, double height) {
        boxes.add(PageJson.of(
                "id", box.id(),
                "name", box.name(),
                "label", box.label(),
                "detail", box.detail(),
                "status", box.statusLetters() > 0,
                "x", corner.x(),
                "y", corner.y(),
                "width", box.width(),
                "height", height));
        cover(corner.x(), corner.y());
        cover(corner.x() + box.width(), corner.y() + height);
    }

    /** {@code label} is where the middle of its name goes, if that is drawn. */
    void add(Arrow arrow, List<Point> points, @Nullable Point label) {
        arrows.add(PageJson.of(
                "id", arrow.id(),
                "name", arrow.name(),
                "from", arrow.from(),
                "to", arrow.to(),
                "points", points.stream().map(Point::rounded).toList(),
                "label", label == null ? null : arrow.label(),
                "labelAt", label == null ? null : label.rounded()));
        points.forEach(point -> cover(point.x(), point.y()));
        if (label != null) {
            cover(label.x() - arrow.labelWidth() / 2, label.y() - A_LINE / 2);
            cover(label.x() + arrow.labelWidth() / 2, label.y() + A_LINE / 2);
        }
    }

    JsonObject json(String shape) {
        double margin = 12;
        return PageJson.of(
                "shape",
                shape,
                "left",
                across.getMin() - margin,
                "top",
                down.getMin() - margin,
                "width",
                across.getMax() - across.getMin() + 2 * margin,
                "height",
                down.getMax() - down.getMin() + 2 * margin,
                "nodes",
                boxes,
                "edges",
                arrows);
    }

    private void cover(double x, double y) {
        across.accept(x);
        down.accept(y);
    }

    private static String shortened(String name) {
        int letters = name.codePointCount(0, name.length());
        return letters <= LONGEST_LABEL
                ? name
                : "…" + name.substring(name.offsetByCodePoints(0, letters - LONGEST_LABEL + 1));
    }
}

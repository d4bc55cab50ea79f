package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.algorithms.Lattice;
import dev.fourlink.internal.report.Drawing.Arrow;
import dev.fourlink.internal.report.Drawing.Box;
import dev.fourlink.internal.report.Drawing.Point;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out a network that has a shape of its own: a ring, a ring round a hub, a mesh or a torus. */
final class ShapedLayout {
    private static final int MOST_LABELLED = 16;
    private static final int LEAST_ROUND_A_HUB = 5;
    private static final double BETWEEN_ARROWS = 12;
    private static final int POINTS_A_CURVE = 60;

    private final List<Box> boxes;
    private final List<Arrow> arrows;
    private final Map<Integer, Point> centres = new HashMap<>();
    private final Map<Integer, Box> byId = new HashMap<>();
    private final double pitchX;
    private final double pitchY;

    private ShapedLayout(List<Box> boxes, List<Arrow> arrows) {
        this.boxes = boxes;
        this.arrows = arrows;
        boxes.forEach(box -> byId.put(box.id(), box));
        pitchX = boxes.stream().mapToDouble(Box::width).max().orElseThrow() + 52;
        pitchY = boxes.stream().mapToDouble(Box::height).max().orElseThrow() + 76;
    }

    /** Empty if it has none of those shapes, or a box that feeds itself. */
    static Optional<JsonObject> of(List<Box> boxes, List<Arrow> arrows, boolean mayLabel) {
        if (boxes.size() < 3 || arrows.stream().anyMatch(arrow -> arrow.from() == arrow.to())) {
            return Optional.empty();
        }
        var layout = new ShapedLayout(boxes, arrows);
        return layout.place().map(shape -> layout.draw(shape, mayLabel));
    }

    private Optional<String> place() {
        Optional<Lattice> whole = shapeOf(boxes);
        if (whole.filter(ShapedLayout::isRing).isPresent()) {
            placeRing(boxes, whole.orElseThrow());
            return Optional.of("ring");
        }
        if (whole.isPresent()) {
            return whole.filter(lattice -> lattice.rows() > 1).map(this::placeLattice);
        }
        Box hub = Collections.max(
                boxes,
                Comparator.comparingLong(box -> arrows.stream()
                        .filter(arrow -> arrow.from() == box.id() || arrow.to() == box.id())
                        .count()));
        List<Box> rim = boxes.stream().filter(box -> box.id() != hub.id()).toList();
        return shapeOf(rim)
                .filter(lattice -> isRing(lattice) && rim.size() >= LEAST_ROUND_A_HUB)
                .map(ring -> {
                    placeRing(rim, ring);
                    centres.put(hub.id(), new Point(0, 0));
                    return "ring";
                });
    }

    private Optional<Lattice> shapeOf(List<Box> some) {
        List<Integer> ids = some.stream().map(Box::id).toList();
        return Lattice.of(Lattice.neighbours(
                ids.size(),
                arrows.stream()
                        .map(arrow -> List.of(ids.indexOf(arrow.from()), ids.indexOf(arrow.to())))
                        .filter(pair -> !pair.contains(-1))));
    }

    private static boolean isRing(Lattice lattice) {
        return lattice.rows() == 1 && lattice.wraps();
    }

    /** Clockwise from the top. It is an ellipse, as boxes are wider than they are high. */
    private void placeRing(List<Box> rim, Lattice ring) {
        double radius = Math.max(rim.size() < boxes.size() ? 1.3 : 0.7, 0.55 / Math.sin(Math.PI / rim.size()));
        for (int at = 0; at < rim.size(); at++) {
            double angle = 2 * Math.PI * at / rim.size();
            centres.put(
                    rim.get(ring.vertices().get(at)).id(),
                    new Point(radius * pitchX * Math.sin(angle), -radius * pitchY * Math.cos(angle)));
        }
    }

    private String placeLattice(Lattice lattice) {
        for (int cell = 0; cell < boxes.size(); cell++) {
            centres.put(
                    boxes.get(lattice.vertices().get(cell)).id(),
                    new Point(
                            pitchX * (cell % lattice.columns() - (lattice.columns() - 1) / 2.0),
                            pitchY * (Math.floorDiv(cell, lattice.columns()) - (lattice.rows() - 1) / 2.0)));
        }
        return lattice.wraps() ? "torus" : "mesh";
    }

    private JsonObject draw(String shape, boolean mayLabel) {
        var drawing = new Drawing();
        for (Box box : boxes) {
            Point centre = centre(box.id());
            drawing.add(box, new Point(centre.x() - box.width() / 2, centre.y() - box.height() / 2), box.height());
        }
        Map<Set<Integer>, List<Arrow>> bundles = arrows.stream()
                .collect(Collectors.groupingBy(
                        arrow -> Set.of(arrow.from(), arrow.to()), LinkedHashMap::new, Collectors.toList()));
        for (List<Arrow> bundle : bundles.values()) {
            for (int at = 0; at < bundle.size(); at++) {
                double offset =
                        (at - (bundle.size() - 1) / 2.0) * Math.min(BETWEEN_ARROWS, 3 * BETWEEN_ARROWS / bundle.size());
                route(
                        drawing,
                        bundle.get(at),
                        offset,
                        shape.equals("torus"),
                        mayLabel && arrows.size() <= MOST_LABELLED && bundle.size() <= 2);
            }
        }
        return drawing.json(shape);
    }

    /** It lies this far outwards of the line between the centres. One that wraps round a torus bows past the boxes. */
    private void route(Drawing drawing, Arrow arrow, double offset, boolean wraps, boolean labelled) {
        Point a = centre(Math.min(arrow.from(), arrow.to()));
        Point b = centre(Math.max(arrow.from(), arrow.to()));
        double length = Math.hypot(b.x() - a.x(), b.y() - a.y());
        var left = new Point((b.y() - a.y()) / length, (a.x() - b.x()) / length);
        double outwards = left.x() * (a.x() + b.x()) + left.y() * (a.y() + b.y()) < 0 ? -1 : 1;
        var normal = new Point(outwards * left.x(), outwards * left.y());
        double pitchAlong = Math.abs(normal.x()) * pitchY + Math.abs(normal.y()) * pitchX;
        double pitchAcross = Math.abs(normal.x()) * pitchX + Math.abs(normal.y()) * pitchY;
        double bow = wraps && length > 1.5 * pitchAlong ? pitchAcross / 2 : 0;
        DoubleFunction<Point> along = part -> {
            double aside = offset + bow * Math.min(1, 1.6 * Math.sin(Math.PI * part));
            return new Point(
                    a.x() + part * (b.x() - a.x()) + aside * normal.x(),
                    a.y() + part * (b.y() - a.y()) + aside * normal.y());
        };
        int steps = bow == 0 ? (int) length : POINTS_A_CURVE;
        List<Point> outside = IntStream.rangeClosed(0, steps)
                .mapToObj(step -> along.apply((double) step / steps))
                .filter(point -> !isInside(point, arrow.from()) && !isInside(point, arrow.to()))
                .toList();
        List<Point> points = bow == 0 ? List.of(outside.getFirst(), outside.getLast()) : outside;
        Point middle = outside.get(outside.size() / 2);
        double away =
                (offset < 0 ? -1 : 1) * (Math.abs(normal.x()) * arrow.labelWidth() / 2 + Math.abs(normal.y()) * 7 + 5);
        drawing.add(
                arrow,
                arrow.from() < arrow.to() ? points : points.reversed(),
                labelled ? new Point(middle.x() + away * normal.x(), middle.y() + away * normal.y()) : null);
    }

    private boolean isInside(Point point, int id) {
        Box box = Objects.requireNonNull(byId.get(id));
        Point centre = centre(id);
        return Math.abs(point.x() - centre.x()) < box.width() / 2
                && Math.abs(point.y() - centre.y()) < box.height() / 2;
    }

    private Point centre(int id) {
        return Objects.requireNonNull(centres.get(id));
    }
}

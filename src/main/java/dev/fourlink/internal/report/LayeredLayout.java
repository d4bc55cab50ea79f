package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.report.Drawing.Arrow;
import dev.fourlink.internal.report.Drawing.Box;
import dev.fourlink.internal.report.Drawing.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeLabelPlacement;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Lays boxes and arrows out in layers, from left to right, with ELK. */
final class LayeredLayout {
    private static final int MOST_LABELLED = 24;
    private static final double AN_ARROW = 13;
    private static final double LABEL_HEIGHT = 14;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private LayeredLayout() {}

    static JsonObject of(List<Box> boxes, List<Arrow> arrows, boolean mayLabel) {
        boolean labelled = mayLabel && arrows.size() <= MOST_LABELLED;
        ElkNode graph = ElkGraphUtil.createGraph();
        graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, labelled ? 14.0 : 56.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 14.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, labelled ? 10.0 : 16.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 16.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, labelled ? 14.0 : 18.0);
        graph.setProperty(
                LayeredOptions.EDGE_LABELS_SIDE_SELECTION,
                org.eclipse.elk.alg.layered.options.EdgeLabelSideSelection.ALWAYS_UP);
        var nodes = new LinkedHashMap<Integer, ElkNode>();
        boxes.forEach(box -> nodes.put(box.id(), ElkGraphUtil.createNode(graph)));
        List<Integer> order = downstream(nodes.keySet(), arrows);
        Predicate<Arrow> backwards = arrow -> order.indexOf(arrow.to()) < order.indexOf(arrow.from());
        var edges = new LinkedHashMap<Arrow, ElkEdge>();
        for (Arrow arrow : arrows) {
            ElkNode from = nodes.get(arrow.from());
            ElkNode to = nodes.get(arrow.to());
            ElkEdge edge = backwards.test(arrow)
                    ? ElkGraphUtil.createSimpleEdge(to, from)
                    : ElkGraphUtil.createSimpleEdge(from, to);
            if (labelled) {
                ElkLabel label = ElkGraphUtil.createLabel(arrow.label(), edge);
                label.setProperty(CoreOptions.EDGE_LABELS_PLACEMENT, EdgeLabelPlacement.CENTER);
                label.setDimensions(arrow.labelWidth(), LABEL_HEIGHT);
            }
            edges.put(arrow, edge);
        }
        for (Box box : boxes) {
            ElkNode node = Objects.requireNonNull(nodes.get(box.id()));
            int ends = node.getIncomingEdges().size() + node.getOutgoingEdges().size();
            node.setDimensions(box.width(), Math.max(box.height(), AN_ARROW * ends));
        }
        new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());

        var drawing = new Drawing();
        for (Box box : boxes) {
            ElkNode node = Objects.requireNonNull(nodes.get(box.id()));
            drawing.add(box, new Point(node.getX(), node.getY()), node.getHeight());
        }
        edges.forEach((arrow, edge) -> {
            List<Point> points = points(edge.getSections().getFirst());
            drawing.add(
                    arrow,
                    backwards.test(arrow) ? points.reversed() : points,
                    labelled ? middle(edge.getLabels().getFirst()) : null);
        });
        return drawing.json("layers");
    }

    /**
     * Breadth first along the arrows, from the sources or else the first box. Left to itself, ELK breaks like cycles in
     * unlike places.
     */
    private static List<Integer> downstream(Set<Integer> boxes, List<Arrow> arrows) {
        Set<Integer> targets = arrows.stream().map(Arrow::to).collect(Collectors.toSet());
        var order = new LinkedHashSet<Integer>();
        var next = new ArrayDeque<>(
                boxes.stream().filter(box -> !targets.contains(box)).toList());
        for (var spare = boxes.iterator(); order.size() < boxes.size(); ) {
            int box = next.isEmpty() ? spare.next() : next.remove();
            if (order.add(box)) {
                arrows.stream().filter(arrow -> arrow.from() == box).forEach(arrow -> next.add(arrow.to()));
            }
        }
        return List.copyOf(order);
    }

    private static Point middle(ElkLabel label) {
        return new Point(label.getX() + label.getWidth() / 2, label.getY() + label.getHeight() / 2);
    }

    private static List<Point> points(ElkEdgeSection section) {
        var points = new ArrayList<Point>();
        points.add(new Point(section.getStartX(), section.getStartY()));
        section.getBendPoints().forEach(bend -> points.add(new Point(bend.getX(), bend.getY())));
        points.add(new Point(section.getEndX(), section.getEndY()));
        return points;
    }
}

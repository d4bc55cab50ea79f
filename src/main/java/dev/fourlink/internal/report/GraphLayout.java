package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Lays boxes and arrows out in layers, with ELK. A large graph shows only one connected part, as a picture of it all
 * could not be read.
 */
final class GraphLayout {
    private static final int MOST_BOXES = 64;
    private static final int MOST_ARROWS = 260;
    private static final int LONGEST_LABEL = 28;
    private static final double HEIGHT = 44;
    private static final double A_LETTER = 8.5;
    private static final double AN_ARROW = 13;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    /** {@code detail} is a second line. */
    record Box(int id, String name, String detail) {}

    record Arrow(int id, String name, int from, int to) {}

    private GraphLayout() {}

    /**
     * Boxes are numbered by their places in the list. Those that are {@code wanted} are shown first, and then their
     * neighbours.
     */
    static JsonObject of(List<Box> boxes, List<Arrow> arrows, Collection<Integer> wanted) {
        Set<Integer> shown = shown(boxes.size(), arrows, wanted);
        ElkNode graph = ElkGraphUtil.createGraph();
        graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 56.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 14.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 16.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 16.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 18.0);
        var nodes = new TreeMap<Integer, ElkNode>();
        shown.stream().sorted().forEach(id -> nodes.put(id, ElkGraphUtil.createNode(graph)));
        var edges = new LinkedHashMap<Arrow, ElkEdge>();
        List<Arrow> drawn = arrows.stream()
                .filter(arrow -> shown.contains(arrow.from) && shown.contains(arrow.to))
                .limit(MOST_ARROWS)
                .toList();
        List<Integer> order = downstream(nodes.keySet(), drawn);
        Predicate<Arrow> backwards = arrow -> order.indexOf(arrow.to) < order.indexOf(arrow.from);
        for (Arrow arrow : drawn) {
            ElkNode from = nodes.get(arrow.from);
            ElkNode to = nodes.get(arrow.to);
            edges.put(
                    arrow,
                    backwards.test(arrow)
                            ? ElkGraphUtil.createSimpleEdge(to, from)
                            : ElkGraphUtil.createSimpleEdge(from, to));
        }
        nodes.forEach((id, node) -> node.setDimensions(
                24
                        + A_LETTER
                                * Math.max(
                                        Names.columns(label(boxes.get(id).name)),
                                        0.8 * boxes.get(id).detail.length()),
                Math.max(
                        HEIGHT,
                        AN_ARROW
                                * (node.getIncomingEdges().size()
                                        + node.getOutgoingEdges().size()))));
        new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());

        var placed = new ArrayList<JsonObject>();
        nodes.forEach((id, node) -> placed.add(PageJson.of(
                "id",
                id,
                "name",
                boxes.get(id).name,
                "label",
                label(boxes.get(id).name),
                "detail",
                boxes.get(id).detail,
                "x",
                node.getX(),
                "y",
                node.getY(),
                "width",
                node.getWidth(),
                "height",
                node.getHeight())));
        var routed = new ArrayList<JsonObject>();
        edges.forEach((arrow, edge) -> {
            List<List<Long>> points = points(edge.getSections().getFirst());
            routed.add(PageJson.of(
                    "id", arrow.id, "name", arrow.name, "points", backwards.test(arrow) ? points.reversed() : points));
        });
        return PageJson.of(
                "width",
                graph.getWidth(),
                "height",
                graph.getHeight(),
                "nodes",
                placed,
                "edges",
                routed,
                "leftOut",
                boxes.size() - shown.size(),
                "arrowsLeftOut",
                arrows.size() - edges.size());
    }

    private static Set<Integer> shown(int boxes, List<Arrow> arrows, Collection<Integer> wanted) {
        var neighbours = new HashMap<Integer, List<Integer>>();
        arrows.forEach(arrow -> {
            neighbours.computeIfAbsent(arrow.from, _ -> new ArrayList<>()).add(arrow.to);
            neighbours.computeIfAbsent(arrow.to, _ -> new ArrayList<>()).add(arrow.from);
        });
        var shown = new HashSet<Integer>();
        var next = new ArrayDeque<>(wanted);
        for (int spare = 0; shown.size() < Math.min(boxes, MOST_BOXES); ) {
            int box = next.isEmpty() ? spare++ : next.remove();
            if (shown.add(box)) {
                next.addAll(neighbours.getOrDefault(box, List.of()));
            }
        }
        return shown;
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
                arrows.stream().filter(arrow -> arrow.from == box).forEach(arrow -> next.add(arrow.to));
            }
        }
        return List.copyOf(order);
    }

    private static List<List<Long>> points(ElkEdgeSection section) {
        var points = new ArrayList<List<Long>>();
        points.add(List.of(Math.round(section.getStartX()), Math.round(section.getStartY())));
        section.getBendPoints().forEach(bend -> points.add(List.of(Math.round(bend.getX()), Math.round(bend.getY()))));
        points.add(List.of(Math.round(section.getEndX()), Math.round(section.getEndY())));
        return points;
    }

    /** A long name keeps its end, which is where names in a subnetwork differ. */
    private static String label(String name) {
        int letters = name.codePointCount(0, name.length());
        return letters <= LONGEST_LABEL
                ? name
                : "…" + name.substring(name.offsetByCodePoints(0, letters - LONGEST_LABEL + 1));
    }
}

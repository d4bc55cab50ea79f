package dev.fourlink.model;

import dev.fourlink.internal.input.Quantities;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds servers to which endless sources send jobs faster than they can be served, by pushing flow through the traffic
 * equations. Flow is only ever underestimated (none is taken to pass a match or a user's node), so a warning is sure.
 */
final class OverloadWarnings {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int MOST_PUSHES = 200_000;

    private record Flow(NodeSpec node, String jobClass) {}

    private final Map<String, NodeSpec> nodes;
    private final Map<NodeSpec, Double> offered = new HashMap<>();
    private final LinkedHashMap<Flow, Double> pending = new LinkedHashMap<>();
    private final Map<Flow, Double> atMatches = new HashMap<>();
    private final List<NodeSpec> overloaded;

    /** The map is by name, and has every target in it. */
    OverloadWarnings(Map<String, NodeSpec> nodes) {
        this.nodes = nodes;
        for (NodeSpec node : nodes.values()) {
            if (node.isEndless()) {
                pending.put(
                        new Flow(node, node.jobClass),
                        1 / Objects.requireNonNull(node.times).meanAtMost());
            }
        }
        for (int pushes = MOST_PUSHES + nodes.size(); pushes > 0 && !pending.isEmpty(); pushes--) {
            Map.Entry<Flow, Double> next = pending.pollFirstEntry();
            push(next.getKey(), next.getValue());
        }
        overloaded = nodes.values().stream().filter(this::isOverloaded).toList();
    }

    List<String> warnings() {
        return overloaded.stream().map(this::warning).toList();
    }

    /** The least rate at which this class comes to a match. How classes share an overloaded server is not known. */
    double atMatch(NodeSpec match, String jobClass) {
        return overloaded.isEmpty() ? atMatches.getOrDefault(new Flow(match, jobClass), 0.0) : 0;
    }

    private void push(Flow flow, double rate) {
        NodeSpec node = flow.node;
        double before = offered(node);
        offered.put(node, before + rate);
        double passed = Math.min(rate, capacity(node) - before) * Math.max(1, node.splitTargets.size());
        if (node.type() == NodeSpec.Type.MATCH) {
            atMatches.merge(flow, rate, Double::sum);
        }
        Route route = node.routeOf(flow.jobClass).orElse(null);
        if (route != null
                && passed > NEGLIGIBLE * before
                && node.type() != NodeSpec.Type.MATCH
                && node.type() != NodeSpec.Type.CUSTOM) {
            double total =
                    route.shares().values().stream().mapToDouble(share -> share).sum();
            for (String target : route.targets()) {
                double share = route.shares().getOrDefault(target, 0.0) / total;
                pending.merge(
                        new Flow(Objects.requireNonNull(nodes.get(target)), flow.jobClass),
                        passed * share,
                        Double::sum);
            }
        }
    }

    private double offered(NodeSpec node) {
        return offered.getOrDefault(node, 0.0);
    }

    private static double capacity(NodeSpec node) {
        return node.type() == NodeSpec.Type.SERVER && node.times != null && node.serverCount() != NodeSpec.INFINITE
                ? node.serverCount() / node.times.meanAtLeast()
                : Double.POSITIVE_INFINITY;
    }

    private boolean isOverloaded(NodeSpec node) {
        return offered(node) > capacity(node) * (1 + NEGLIGIBLE);
    }

    private String warning(NodeSpec node) {
        return node + " is overloaded: jobs arrive at a rate of " + rounded(offered(node))
                + ", and it can serve at most " + rounded(capacity(node))
                + ". Its queue grows without bound, so its means depend on 'until'";
    }

    private static String rounded(double rate) {
        return Quantities.plain(
                Double.isFinite(rate)
                        ? BigDecimal.valueOf(rate).round(new MathContext(4)).doubleValue()
                        : rate);
    }
}

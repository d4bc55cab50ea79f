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
final class Overloads {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int MOST_PUSHES = 200_000;

    private record Flow(NodeSpec node, String jobClass) {}

    private final Map<String, NodeSpec> nodes = new HashMap<>();
    private final Map<NodeSpec, Double> offered = new HashMap<>();
    private final LinkedHashMap<Flow, Double> pending = new LinkedHashMap<>();

    private Overloads() {}

    static List<String> in(List<NodeSpec> nodes) {
        var overloads = new Overloads();
        for (NodeSpec node : nodes) {
            overloads.nodes.put(node.name(), node);
            if (node.type() == NodeSpec.Type.SOURCE && node.times != null && node.limit == Long.MAX_VALUE) {
                overloads.pending.put(new Flow(node, node.jobClass), 1 / node.times.meanAtMost());
            }
        }
        for (int pushes = MOST_PUSHES + nodes.size(); pushes > 0 && !overloads.pending.isEmpty(); pushes--) {
            Map.Entry<Flow, Double> next = overloads.pending.pollFirstEntry();
            overloads.push(next.getKey(), next.getValue());
        }
        return nodes.stream()
                .filter(overloads::isOverloaded)
                .map(overloads::warning)
                .toList();
    }

    private void push(Flow flow, double rate) {
        NodeSpec node = flow.node;
        double before = offered(node);
        offered.put(node, before + rate);
        double passed = Math.min(rate, capacity(node) - before) * Math.max(1, node.splitTargets.size());
        Route route = node.classRoutes()
                .getOrDefault(flow.jobClass, node.defaultRoute().orElse(null));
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
        return node.type() == NodeSpec.Type.SERVER && node.times != null && node.servers != NodeSpec.INFINITE
                ? node.servers / node.times.meanAtLeast()
                : Double.POSITIVE_INFINITY;
    }

    private boolean isOverloaded(NodeSpec node) {
        return offered(node) > capacity(node) * (1 + NEGLIGIBLE);
    }

    private String warning(NodeSpec node) {
        return "server '" + node.name() + "' is overloaded: jobs arrive at a rate of " + rounded(offered(node))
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

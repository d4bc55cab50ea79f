package dev.fourlink.model;

import dev.fourlink.internal.access.JobLimit;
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
 * equations. Flow is only ever underestimated (none is taken to pass a match, a user's node, a node that may lose jobs,
 * or a route to the shortest queue, and there is none at all with groups or blocking), so a warning is sure.
 */
final class OverloadWarnings {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int MOST_PUSHES = 200_000;

    private record Flow(NodeSpec node, String jobClass) {}

    private final Map<String, NodeSpec> nodes;
    private final Map<NodeSpec, Double> offered = new HashMap<>();

    /** For each server with times by class, the service that it is offered in a unit of time. */
    private final Map<NodeSpec, Double> demand = new HashMap<>();

    private final LinkedHashMap<Flow, Double> pending = new LinkedHashMap<>();
    private final Map<Flow, Double> atMatches = new HashMap<>();
    private final List<NodeSpec> overloaded;

    /** The map is by name, and has every target in it. */
    OverloadWarnings(Map<String, NodeSpec> nodes, List<JobLimit> limits) {
        this.nodes = nodes;
        boolean flowsFreely = limits.stream().noneMatch(limit -> limit.isGroup() || limit.blocks());
        for (NodeSpec node : nodes.values()) {
            if (node.isEndless() && flowsFreely) {
                pending.put(
                        new Flow(node, node.jobClass),
                        1 / Objects.requireNonNull(node.times).meanAtMost());
            }
        }
        for (int pushes = MOST_PUSHES + nodes.size(); pushes > 0 && !pending.isEmpty(); pushes--) {
            Map.Entry<Flow, Double> next = pending.pollFirstEntry();
            push(next.getKey(), next.getValue());
        }
        List<NodeSpec> all = nodes.values().stream().filter(this::isOverloaded).toList();
        // Which classes get past a server that treats them apart is not known, so those after it may be spared.
        List<NodeSpec> byClass = all.stream()
                .filter(node -> !node.queue.equals(QueueSettings.NONE))
                .limit(1)
                .toList();
        overloaded = byClass.isEmpty() ? all : byClass;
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
        if (!node.queue.services().isEmpty()) {
            demand.merge(
                    node, rate * node.serviceOf(flow.jobClass).orElseThrow().meanAtLeast(), Double::sum);
        }
        double passed = Math.min(rate, capacity(node) - before) * Math.max(1, node.splitTargets.size());
        if (node.type() == NodeSpec.Type.MATCH) {
            atMatches.merge(flow, rate, Double::sum);
        }
        if (passed > NEGLIGIBLE * before
                && node.type() != NodeSpec.Type.MATCH
                && node.type() != NodeSpec.Type.CUSTOM
                && !node.losesJobs()) {
            node.classesAfter(flow.jobClass)
                    .forEach((jobClass, share) -> node.routeOf(jobClass)
                            .filter(route -> !route.isShortest())
                            .ifPresent(route -> follow(route, jobClass, passed * share)));
        }
    }

    private void follow(Route route, String jobClass, double rate) {
        double total =
                route.shares().values().stream().mapToDouble(share -> share).sum();
        for (String target : route.targets()) {
            double share = route.shares().getOrDefault(target, 0.0) / total;
            pending.merge(new Flow(Objects.requireNonNull(nodes.get(target)), jobClass), rate * share, Double::sum);
        }
    }

    private double offered(NodeSpec node) {
        return offered.getOrDefault(node, 0.0);
    }

    /** The fastest that it can serve the jobs that it is offered. */
    private double capacity(NodeSpec node) {
        if (node.type() != NodeSpec.Type.SERVER || node.serverCount() == NodeSpec.INFINITE || node.losesJobs()) {
            return Double.POSITIVE_INFINITY;
        }
        if (node.queue.services().isEmpty()) {
            return node.serverCount() / Objects.requireNonNull(node.times).meanAtLeast();
        }
        double service = demand.getOrDefault(node, 0.0);
        return service == 0 ? Double.POSITIVE_INFINITY : node.serverCount() * offered(node) / service;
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

package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The checks of capacities, groups and routes to the shortest queue, which tie one node to others. */
final class LimitValidation {
    private static final String OWN_NODE_REMEDY = "; put a transfer between them, which can wait and choose for it";

    private final Map<String, NodeSpec> nodes = new LinkedHashMap<>();
    private final Validation.Places places;

    private LimitValidation(List<NodeSpec> all, Validation.Places places) {
        all.forEach(node -> nodes.put(node.name(), node));
        this.places = places;
    }

    /** Checks them, and returns the limits in order of name. The nodes must have passed {@link Validation}. */
    static List<JobLimit> limits(List<NodeSpec> all, List<NodeGroup> groups, Validation.Places places) {
        if (groups.isEmpty()
                && all.stream()
                        .allMatch(node -> node.queue.equals(QueueSettings.NONE)
                                && node.compared().isEmpty())) {
            return List.of();
        }
        return new LimitValidation(all, places).check(groups);
    }

    private List<JobLimit> check(List<NodeGroup> groups) {
        var limits = new TreeMap<String, JobLimit>();
        nodes.values().forEach(node -> ownLimit(node).ifPresent(limit -> limits.put(limit.name(), limit)));
        for (NodeGroup group : groups) {
            String name = group.limit.name();
            if (nodes.containsKey(name) || name.equals(Model.EXIT) || limits.put(name, group.limit) != null) {
                throw error(places.ofGroup(name), "a node or another group has this name; give the group its own");
            }
            group.limit.nodes().forEach(member -> checkMember(name, member));
            checkStart(group.limit, places.ofGroup(name));
        }
        var blocking = new HashSet<String>();
        limits.values().stream().filter(JobLimit::blocks).forEach(limit -> blocking.addAll(limit.nodes()));
        nodes.values().forEach(node -> checkTargets(node, blocking));
        return List.copyOf(limits.values());
    }

    private Optional<JobLimit> ownLimit(NodeSpec node) {
        QueueSettings queue = node.queue;
        if (queue.capacity().isEmpty()) {
            if (queue.blocks()) {
                throw error(places.ofKey(node.name(), "when_full"), "it is never full; give it a 'capacity'");
            }
            return Optional.empty();
        }
        var limit = new JobLimit(
                node.name(),
                false,
                List.of(node.name()),
                Set.of(),
                queue.capacity().getAsInt(),
                queue.blocks());
        checkStart(limit, places.ofKey(node.name(), "jobs"));
        return Optional.of(limit);
    }

    private void checkMember(String group, String name) {
        NodeSpec member = nodes.get(name);
        if (member == null) {
            throw error(places.ofGroup(group), "it lists an " + Names.unknown("node", name, nodes.keySet()));
        }
        if (List.of(NodeSpec.Type.SOURCE, NodeSpec.Type.SINK, NodeSpec.Type.CUSTOM)
                .contains(member.type())) {
            throw error(
                    places.ofGroup(group),
                    "it lists " + member + ", but a group cannot hold a source, a sink or a node of your own");
        }
    }

    private void checkStart(JobLimit limit, String place) {
        long jobs = limit.nodes().stream()
                .flatMap(name -> Objects.requireNonNull(nodes.get(name)).initialJobs().entrySet().stream())
                .filter(some -> limit.counts(some.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
        if (jobs > limit.capacity()) {
            throw error(
                    place,
                    "it has " + Quantities.grouped(jobs) + " jobs at time 0, and a capacity of "
                            + Quantities.grouped(limit.capacity()) + "; start some elsewhere, or raise the capacity");
        }
    }

    private void checkTargets(NodeSpec node, Set<String> blocking) {
        boolean own = node.type() == NodeSpec.Type.CUSTOM;
        for (String name : node.compared()) {
            NodeSpec target = Objects.requireNonNull(nodes.get(name));
            if (target.type() != NodeSpec.Type.SERVER) {
                throw error(
                        places.ofTarget(node.name(), name),
                        "it looks for the shortest queue, but " + target + " has none; list only servers");
            }
            if (own) {
                throw error(
                        places.of(node.name()),
                        "a node of your own cannot see the queue of " + target + OWN_NODE_REMEDY);
            }
        }
        for (String name : own ? node.targets() : List.<String>of()) {
            if (blocking.contains(name)) {
                throw error(
                        places.of(node.name()),
                        "a node of your own cannot be blocked by " + nodes.get(name) + OWN_NODE_REMEDY);
            }
        }
    }

    private static BadInputException error(String place, String problem) {
        return new BadInputException(place + ": " + problem);
    }
}

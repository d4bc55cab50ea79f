package dev.fourlink.model;

import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the settings of queues, classes and groups that can never take effect. */
final class QueueWarnings {
    private final WarningList warnings = new WarningList();
    private final Set<String> classes = new LinkedHashSet<>();
    private final boolean anyClass;

    private QueueWarnings(List<NodeSpec> nodes) {
        nodes.forEach(node -> classes.addAll(node.classesGiven()));
        anyClass = nodes.stream().anyMatch(node -> node.type() == NodeSpec.Type.CUSTOM);
    }

    static List<String> in(List<NodeSpec> nodes, List<JobLimit> limits) {
        var found = new QueueWarnings(nodes);
        for (NodeSpec node : nodes) {
            found.checkClasses(node, "becomes", node.becomes.keySet());
            if (!node.queue.equals(QueueSettings.NONE)) {
                found.checkQueue(node);
            }
        }
        limits.forEach(
                limit -> found.checkClasses("group " + Excerpts.quoted(limit.name()), "classes", limit.classes()));
        if (limits.stream().anyMatch(JobLimit::blocks)) {
            found.checkBlocking(nodes, limits);
        }
        return found.warnings.list();
    }

    private void checkQueue(NodeSpec node) {
        QueueSettings queue = node.queue;
        queue.classesByKey().forEach((key, named) -> checkClasses(node, key, named));
        int room = queue.capacity().orElse(NodeSpec.INFINITE);
        if (room < node.serverCount() && node.serverCount() != NodeSpec.INFINITE) {
            warnings.add(node + " never uses all its servers, as its 'capacity' of " + room
                    + " counts the jobs in service too; raise that to " + node.serverCount() + " or more");
        }
        if (queue.patience() != null
                && (room <= node.serverCount() || queue.discipline().order == QueueRules.Order.PS)) {
            warnings.add(node + " has 'patience', but no job ever waits there for its service to begin; remove it");
        }
    }

    private void checkClasses(Object owner, String key, Set<String> named) {
        for (String jobClass : anyClass ? Set.<String>of() : named) {
            if (!classes.contains(jobClass)) {
                warnings.add(() -> owner + " has a class in '" + key + "' that no job ever has: "
                        + Names.unknown("class", jobClass, classes));
            }
        }
    }

    private void checkBlocking(List<NodeSpec> nodes, List<JobLimit> limits) {
        var senders = new HashMap<String, List<NodeSpec>>();
        nodes.forEach(node -> node.targets()
                .forEach(target ->
                        senders.computeIfAbsent(target, _ -> new ArrayList<>()).add(node)));
        for (JobLimit limit : limits) {
            Set<String> inside = limit.isGroup() ? Set.copyOf(limit.nodes()) : Set.of();
            List<NodeSpec> from = limit.nodes().stream()
                    .flatMap(name -> senders.getOrDefault(name, List.of()).stream())
                    .filter(sender -> !inside.contains(sender.name()))
                    .toList();
            if (limit.blocks()
                    && !from.isEmpty()
                    && from.stream().allMatch(node -> node.type() == NodeSpec.Type.SOURCE)) {
                warnings.add(Excerpts.quoted(limit.name()) + " drops jobs when it is full, as only sources send to it,"
                        + " and a source cannot be blocked; put a transfer before it for them to wait in");
            }
        }
    }
}

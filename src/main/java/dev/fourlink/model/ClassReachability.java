package dev.fourlink.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where jobs can go: each node, with each class that can come to it. Classes that no node treats apart all go the same
 * ways, so they are followed as one. A user's node may send jobs of any class.
 */
final class ClassReachability {
    /** Jobs of one class at one node. */
    static final class Visit {
        final NodeSpec node;

        /** Null if it could be any. */
        final @Nullable String jobClass;

        /** Its position in {@link #all()}. */
        final int number;

        final List<Visit> next = new ArrayList<>(1);
        final List<Visit> previous = new ArrayList<>(1);

        private Visit(NodeSpec node, @Nullable String jobClass, int number) {
            this.node = node;
            this.jobClass = jobClass;
            this.number = number;
        }

        boolean is(NodeSpec.Type type) {
            return node.type() == type;
        }
    }

    private record Key(NodeSpec node, @Nullable String jobClass) {}

    /** No real class has a blank name. */
    private static final String THE_OTHERS = "";

    private final Set<String> treatedApart = new HashSet<>();
    private final Map<Key, Visit> known = new HashMap<>();
    private final Set<NodeSpec> reached = new HashSet<>();
    private final List<Visit> all = new ArrayList<>();

    /** The map is by name, and has every target in it. */
    ClassReachability(Map<String, NodeSpec> nodes) {
        for (NodeSpec node : nodes.values()) {
            treatedApart.addAll(node.classRoutes().keySet());
            treatedApart.addAll(node.needs.keySet());
            treatedApart.addAll(node.becomes.keySet());
            treatedApart.addAll(node.queue.services().keySet());
        }
        for (NodeSpec node : nodes.values()) {
            node.classesMade().forEach(jobClass -> visit(node, jobClass));
            if (node.type() == NodeSpec.Type.CUSTOM) {
                visit(node, null);
            }
        }
        for (int done = 0; done < all.size(); done++) {
            Visit from = all.get(done);
            if (from.jobClass == null || from.is(NodeSpec.Type.CUSTOM)) {
                link(from, from.node.targets(), null, nodes);
                continue;
            }
            for (String jobClass : from.node.classesAfter(from.jobClass).keySet()) {
                link(from, from.node.routeOf(jobClass).map(Route::targets).orElse(List.of()), jobClass, nodes);
            }
        }
    }

    private void link(Visit from, List<String> targets, @Nullable String jobClass, Map<String, NodeSpec> nodes) {
        for (String target : targets) {
            Visit to = visit(Objects.requireNonNull(nodes.get(target)), jobClass);
            from.next.add(to);
            to.previous.add(from);
        }
    }

    /** Outwards from where jobs are made. */
    List<Visit> all() {
        return all;
    }

    /** The visit of a class that some node's {@code routes} or {@code needs} name, if it can come to this node. */
    Optional<Visit> of(NodeSpec node, String jobClass) {
        return Optional.ofNullable(known.get(new Key(node, null)))
                .or(() -> Optional.ofNullable(known.get(new Key(node, jobClass))));
    }

    boolean reaches(NodeSpec node) {
        return reached.contains(node);
    }

    private Visit visit(NodeSpec node, @Nullable String jobClass) {
        var key = new Key(node, jobClass == null || treatedApart.contains(jobClass) ? jobClass : THE_OTHERS);
        return known.computeIfAbsent(key, _ -> {
            reached.add(node);
            all.add(new Visit(node, jobClass, all.size()));
            return all.getLast();
        });
    }
}

package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.EntryLimit;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.nodes.Circuits;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The checks that need the whole model. */
final class Validation {
    /** Says where a node was declared, or where it names a target. */
    interface Places {
        String of(String node, @Nullable String target);
    }

    private static final int MOST_NODES = 1_000_000;
    static final EntryLimit NODES = new EntryLimit(
            "nodes", MOST_NODES, "a model may have at most " + Quantities.grouped(MOST_NODES) + " nodes");
    private static final int MOST_JOBS_AT_THE_START = 10_000_000;

    private final Places places;
    private final Map<String, NodeSpec> nodes = new LinkedHashMap<>();

    Validation(List<NodeSpec> declared, Places places) {
        this.places = places;
        if (declared.size() > MOST_NODES) {
            throw new BadInputException(NODES.refusal() + ", not " + Quantities.grouped(declared.size()));
        }
        long jobs = 0;
        for (NodeSpec node : declared) {
            jobs += jobsAtTheStart(node);
            if (jobs > MOST_JOBS_AT_THE_START) {
                throw error(
                        node,
                        "the model has too many jobs at time 0; the limit is "
                                + Quantities.grouped(MOST_JOBS_AT_THE_START));
            }
            if (nodes.put(node.name(), node) != null) {
                throw error(node, "there is already a node of this name");
            }
            if (node.name().equals(Model.EXIT) && node.type() != NodeSpec.Type.SINK) {
                throw error(node, "'exit' is the sink that always exists; give this node another name");
            }
        }
    }

    List<NodeSpec> nodesWithExit() {
        List<NodeSpec> declared = List.copyOf(nodes.values());
        if (declared.stream().anyMatch(node -> node.targets().contains(Model.EXIT))) {
            nodes.putIfAbsent(Model.EXIT, NodeSpec.sink(Model.EXIT));
        }
        declared.forEach(this::checkNode);
        checkClasses();
        checkTimePasses();
        return List.copyOf(nodes.values());
    }

    private static long jobsAtTheStart(NodeSpec node) {
        boolean burst = node.type() == NodeSpec.Type.SOURCE
                && node.times != null
                && node.times.isAlwaysZero()
                && node.limit < Long.MAX_VALUE;
        return burst
                ? Math.min(node.limit, Integer.MAX_VALUE)
                : node.initialJobs().values().stream().mapToLong(count -> count).sum();
    }

    private void checkNode(NodeSpec node) {
        if (node.routes().isEmpty() && node.type() != NodeSpec.Type.SINK && node.type() != NodeSpec.Type.CUSTOM) {
            throw error(node, "'to' is missing; name the next node, or 'exit' for jobs to leave");
        }
        if (node.type() == NodeSpec.Type.SOURCE
                && node.times != null
                && node.times.isAlwaysZero()
                && node.limit == Long.MAX_VALUE) {
            throw error(node, "'every' is always 0, so it would make endless jobs at time 0; give it a 'limit'");
        }
        for (Route route : node.routes()) {
            for (String name : route.shares().keySet()) {
                NodeSpec target = nodes.get(name);
                if (target == null && !name.equals(Model.EXIT)) {
                    var known = new LinkedHashSet<>(nodes.keySet());
                    known.add(Model.EXIT);
                    throw error(node, "it sends to an " + Names.unknown("node", name, known), name);
                }
                if (target != null && target.type() == NodeSpec.Type.SOURCE) {
                    throw error(node, "it sends to '" + name + "', but a source takes no jobs", name);
                }
            }
        }
    }

    /** Follows each class from where it is made. What a user's node sends cannot be known, and is checked as it runs. */
    private void checkClasses() {
        record Visit(NodeSpec node, String jobClass) {}
        var unvisited = new ArrayDeque<Visit>();
        var classes = new LinkedHashSet<String>();
        for (NodeSpec node : nodes.values()) {
            for (String jobClass : node.type() == NodeSpec.Type.SOURCE
                    ? Set.of(node.jobClass)
                    : node.initialJobs().keySet()) {
                unvisited.add(new Visit(node, jobClass));
                classes.add(jobClass);
            }
        }
        var seen = new HashSet<>(unvisited);
        for (Visit visit = unvisited.poll(); visit != null; visit = unvisited.poll()) {
            NodeSpec node = visit.node;
            if (node.type() != NodeSpec.Type.SINK && node.type() != NodeSpec.Type.CUSTOM) {
                for (String target : routeOf(node, visit.jobClass).targets()) {
                    var next = new Visit(node(target), visit.jobClass);
                    if (seen.add(next)) {
                        unvisited.add(next);
                    }
                }
            }
        }
        if (nodes.values().stream().noneMatch(node -> node.type() == NodeSpec.Type.CUSTOM)) {
            nodes.values().forEach(node -> checkNeeds(node, classes));
        }
    }

    private void checkNeeds(NodeSpec node, Set<String> classes) {
        for (String needed : node.needs.keySet()) {
            if (!classes.contains(needed) && !classes.isEmpty()) {
                throw error(node, "no job is of the class that it needs: " + Names.unknown("class", needed, classes));
            }
        }
    }

    private Route routeOf(NodeSpec node, String jobClass) {
        Route own = node.classRoutes().get(jobClass);
        return own != null
                ? own
                : node.defaultRoute()
                        .orElseThrow(
                                () -> error(
                                        node,
                                        "jobs of class '" + jobClass
                                                + "' come here but have no route; add one to 'routes', or a 'to' for all other classes"));
    }

    private void checkTimePasses() {
        List<NodeSpec> instant =
                nodes.values().stream().filter(Validation::takesNoTime).toList();
        Function<NodeSpec, List<NodeSpec>> targets =
                node -> node.targets().stream().map(this::node).toList();
        Circuits.among(instant, targets, true).stream().findFirst().ifPresent(part -> {
            List<NodeSpec> cycle = Circuits.walk(
                    instant.stream().filter(part::contains).findFirst().orElseThrow(), part, targets);
            throw error(
                    cycle.getFirst(),
                    "no time can pass in the cycle "
                            + Circuits.name(cycle.stream().map(NodeSpec::name).toList())
                            + "; give a node on it a service time above zero");
        });
    }

    private static boolean takesNoTime(NodeSpec node) {
        return switch (node.type()) {
            case FORK, JOIN, TRANSFER, SPLIT, MATCH -> true;
            case SERVER -> Objects.requireNonNull(node.times).isAlwaysZero();
            case SOURCE, SINK, CUSTOM -> false;
        };
    }

    private NodeSpec node(String name) {
        return Objects.requireNonNull(nodes.get(name));
    }

    private BadInputException error(NodeSpec node, String problem) {
        return new BadInputException(places.of(node.name(), null) + ": " + problem);
    }

    private BadInputException error(NodeSpec node, String problem, String target) {
        return new BadInputException(places.of(node.name(), target) + ": " + problem);
    }
}

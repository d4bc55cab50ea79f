package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.input.EntryLimit;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The checks that need the whole model. */
final class Validation {
    /** Says where a node was declared, for an error. */
    interface Places {
        String of(String node);

        default String ofGroup(String group) {
            return "group " + Excerpts.quoted(group);
        }

        /** Where it has this key, if it does. */
        default String ofKey(String node, String key) {
            return of(node);
        }

        /** Where it first names this target. */
        default String ofTarget(String node, String target) {
            return of(node);
        }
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
                        node.type() == NodeSpec.Type.SOURCE ? "limit" : "jobs",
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
                && node.isLimited();
        return burst
                ? Math.min(node.limit, Integer.MAX_VALUE)
                : node.initialJobs().values().stream().mapToLong(count -> count).sum();
    }

    private void checkNode(NodeSpec node) {
        if (node.routes().isEmpty() && node.type() != NodeSpec.Type.SINK && node.type() != NodeSpec.Type.CUSTOM) {
            throw error(node, "'to' is missing; name the next node, or 'exit' for jobs to leave");
        }
        if (node.isEndless() && Objects.requireNonNull(node.times).isAlwaysZero()) {
            throw error(
                    node, "every", "'every' is always 0, so it would make endless jobs at time 0; give it a 'limit'");
        }
        if (node.quorum.isPresent() && !node.needs.isEmpty()) {
            throw error(node, "first", "'first' counts copies and 'needs' counts classes; give only one of them");
        }
        if (!node.queue.discipline().weights.isEmpty() && node.serverCount() > 1) {
            throw error(node, "weights", "weights share out one server; remove them, or remove 'servers'");
        }
        for (Route route : node.routes()) {
            for (String name : route.shares().keySet()) {
                NodeSpec target = nodes.get(name);
                if (target == null && !name.equals(Model.EXIT)) {
                    var known = new LinkedHashSet<>(nodes.keySet());
                    known.add(Model.EXIT);
                    throw sendsTo(node, name, "an " + unknownNode(name, known));
                }
                if (target != null && target.type() == NodeSpec.Type.SOURCE) {
                    throw sendsTo(node, name, Excerpts.quoted(name) + ", but a source takes no jobs");
                }
            }
        }
    }

    /** A node of the user's own with a name nearly like it is a better guess than another tool's word for the exit. */
    private static String unknownNode(String name, Set<String> known) {
        return Names.nearest(name, known).isPresent()
                ? Names.unknown("node", name, known)
                : OtherToolKeywords.unknown("node", name, known);
    }

    /**
     * Follows each class from where it is made. What a user's node sends cannot be known, and is checked as it runs.
     */
    private void checkClasses() {
        if (nodes.values().stream()
                .anyMatch(node ->
                        (node.defaultRoute().isEmpty() && !node.classRoutes().isEmpty())
                                || (node.type() == NodeSpec.Type.SERVER && node.times == null))) {
            for (ClassReachability.Visit visit : new ClassReachability(nodes).all()) {
                if (visit.jobClass != null && !visit.is(NodeSpec.Type.SINK) && !visit.is(NodeSpec.Type.CUSTOM)) {
                    checkClass(visit.node, visit.jobClass);
                }
            }
        }
        var classes = new LinkedHashSet<String>();
        nodes.values().forEach(node -> classes.addAll(node.classesGiven()));
        if (nodes.values().stream().noneMatch(node -> node.type() == NodeSpec.Type.CUSTOM)) {
            nodes.values().forEach(node -> checkNeeds(node, classes));
        }
    }

    private void checkNeeds(NodeSpec node, Set<String> classes) {
        for (String needed : node.needs.keySet()) {
            if (!classes.contains(needed) && !classes.isEmpty()) {
                throw error(
                        node,
                        "needs",
                        "no job is of the class that it needs: " + Names.unknown("class", needed, classes));
            }
        }
    }

    private void checkClass(NodeSpec node, String jobClass) {
        if (node.type() == NodeSpec.Type.SERVER && node.serviceOf(jobClass).isEmpty()) {
            throw error(
                    node,
                    "services",
                    "jobs of class " + Excerpts.quoted(jobClass) + " come here but have no service time; add one to"
                            + " 'services', or a 'service' for all other classes");
        }
        for (String leaving : node.classesAfter(jobClass).keySet()) {
            if (node.routeOf(leaving).isEmpty()) {
                throw error(
                        node,
                        "routes",
                        "jobs of class " + Excerpts.quoted(leaving) + (leaving.equals(jobClass) ? " come" : " leave")
                                + " here but have no route; add one to 'routes', or a 'to' for all other classes");
            }
        }
    }

    private void checkTimePasses() {
        List<NodeSpec> instant =
                nodes.values().stream().filter(Validation::takesNoTime).toList();
        Function<NodeSpec, List<NodeSpec>> targets =
                node -> node.targets().stream().map(this::node).toList();
        GraphSearches.among(instant, targets, true).stream().findFirst().ifPresent(group -> {
            throw error(
                    GraphSearches.walk(group, targets).getFirst(),
                    "no time can pass in the cycle " + GraphSearches.name(group, targets, NodeSpec::name)
                            + "; give a node on it a service time above zero");
        });
        if (nodes.values().stream().anyMatch(node -> !node.queue.services().isEmpty())) {
            checkTimePassesByClass();
        }
    }

    private void checkTimePassesByClass() {
        List<ClassReachability.Visit> instant = new ClassReachability(nodes)
                .all().stream()
                        .filter(visit -> (visit.jobClass != null && visit.is(NodeSpec.Type.SERVER))
                                ? visit.node
                                        .serviceOf(visit.jobClass)
                                        .orElseThrow()
                                        .isAlwaysZero()
                                : takesNoTime(visit.node))
                        .toList();
        GraphSearches.among(instant, visit -> visit.next, true).stream()
                .findFirst()
                .ifPresent(group -> {
                    ClassReachability.Visit first =
                            GraphSearches.walk(group, visit -> visit.next).getFirst();
                    throw error(
                            first.node,
                            "no time can pass in the cycle "
                                    + GraphSearches.name(group, visit -> visit.next, visit -> visit.node.name())
                                    + " for jobs of class " + Excerpts.quoted(String.valueOf(first.jobClass))
                                    + "; give them a service time above zero at a node on it");
                });
    }

    private static boolean takesNoTime(NodeSpec node) {
        return switch (node.type()) {
            case FORK, JOIN, TRANSFER, SPLIT, MATCH -> true;
            case SERVER ->
                Stream.concat(node.service().stream(), node.queue.services().values().stream())
                        .allMatch(Distribution::isAlwaysZero);
            case SOURCE, SINK, CUSTOM -> false;
        };
    }

    private NodeSpec node(String name) {
        return Objects.requireNonNull(nodes.get(name));
    }

    private BadInputException error(NodeSpec node, String problem) {
        return new BadInputException(places.of(node.name()) + ": " + problem);
    }

    private BadInputException error(NodeSpec node, String key, String problem) {
        return new BadInputException(places.ofKey(node.name(), key) + ": " + problem);
    }

    private BadInputException sendsTo(NodeSpec node, String target, String what) {
        return new BadInputException(places.ofTarget(node.name(), target) + ": it sends to " + what);
    }
}

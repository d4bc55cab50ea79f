package dev.fourlink.internal.engine.graph;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.access.ModelView;
import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.queueing.QueueNode;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.Node.Returns;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A model as a graph of numbered nodes. They are numbered in order of name, which is the order that breaks ties between
 * senders, so the order of a file's entries never changes a result.
 */
public final class ModelGraph {
    /** A node, and its place in the graph. */
    public static final class Vertex {
        private final int number;
        private final NodeSpec spec;
        private final Returns returns;
        private final double typicalLookahead;
        private final List<Vertex> targets = new ArrayList<>();
        private final List<Vertex> senders = new ArrayList<>();

        private final boolean keepsQueue;
        private List<Vertex> coupled = List.of();
        private List<Vertex> affected = targets;

        /** Its number among the nodes that may make jobs. */
        int origin;

        /** Whether a node that reunites copies can be reached from here; if not, copies forget their original. */
        public boolean leadsToMatch;

        /** How many {@link Ticks} it has in a unit of time. */
        public double ticks = Ticks.NONE;

        private Vertex(int number, NodeSpec spec, boolean isCoupled) {
            this.number = number;
            this.spec = spec;
            try {
                Node probe = NodeFactory.newNode(spec, isCoupled);
                keepsQueue = probe instanceof QueueNode;
                returns = Objects.requireNonNull(probe.returns());
                typicalLookahead = probe.typicalLookahead();
            } catch (RuntimeException e) {
                throw new BadInputException("node '" + spec.name() + "' cannot be made: " + e, e);
            }
        }

        public int number() {
            return number;
        }

        public NodeSpec spec() {
            return spec;
        }

        public String name() {
            return spec.name();
        }

        public Returns returns() {
            return returns;
        }

        /** Whether it sends its jobs in the order in which they leave, so that none need be held back. */
        public boolean keepsOrder() {
            return switch (spec.type()) {
                case SERVER, CUSTOM -> returns == Returns.EVERY_JOB_IN_ORDER;
                case SOURCE, FORK, JOIN, TRANSFER, SPLIT, MATCH, SINK -> true;
            };
        }

        public List<Vertex> targets() {
            return targets;
        }

        public List<Vertex> senders() {
            return senders;
        }

        /** Whether it is a server that is woken for each departure. */
        public boolean keepsQueue() {
            return keepsQueue;
        }

        /** Whether the jobs in it are counted as it runs, or it reads another node's count. */
        public boolean isCoupled() {
            return !coupled.isEmpty();
        }

        /** The nodes that must share its process, and have their events in one order. It is among them. */
        public List<Vertex> joined() {
            return coupled.isEmpty() ? List.of(this) : coupled;
        }

        /** The first of the nodes that are {@link #joined} to it. */
        public Vertex leader() {
            return coupled.isEmpty() ? this : coupled.getFirst();
        }

        /** Its targets, and the next in a ring of the nodes joined to it. These lead to all that it can affect. */
        public List<Vertex> affected() {
            return affected;
        }

        public double typicalLookahead() {
            return typicalLookahead;
        }

        public double ticks() {
            return ticks;
        }

        /** Whether jobs can come into being here during a run. */
        public boolean makesJobs() {
            return List.of(NodeSpec.Type.SOURCE, NodeSpec.Type.SPLIT, NodeSpec.Type.CUSTOM)
                    .contains(spec.type());
        }

        private boolean mayReunite() {
            return spec.type() == NodeSpec.Type.CUSTOM
                    || (spec.type() == NodeSpec.Type.MATCH && spec.classNeeds().isEmpty());
        }

        public int initialJobs() {
            return spec.initialJobs().values().stream().reduce(0, Math::addExact);
        }
    }

    private static final int MOST_EXTRA_STEPS_AT_AN_INSTANT = 1_000_000;
    private static final double MOST_STEPS_OF_LOOKAHEAD = 1e9;

    private final Model model;
    private final List<Vertex> numbered = new ArrayList<>();
    private final Map<String, Vertex> named = new HashMap<>();
    private final List<Vertex> declared;
    private final List<JobLimit> limits;
    private final List<List<Vertex>> couplings;
    private final Optional<String> onlyClass;
    private final boolean hasQuorum;
    private final @Nullable Resolution resolution;
    private int origins;

    public ModelGraph(Model model) {
        this.model = model;
        limits = Internals.of(model, ModelView.class).limits();
        resolution = model.resolution().isPresent()
                ? new Resolution(model.resolution().getAsDouble())
                : null;
        Collection<List<String>> sets = Couplings.in(model, limits);
        Set<String> coupled = sets.stream().flatMap(List::stream).collect(Collectors.toSet());
        for (NodeSpec spec : model.nodes().stream()
                .sorted(Comparator.comparing(NodeSpec::name))
                .toList()) {
            var vertex = new Vertex(numbered.size(), spec, coupled.contains(spec.name()));
            numbered.add(vertex);
            named.put(spec.name(), vertex);
            if (!spec.initialJobs().isEmpty() || vertex.makesJobs()) {
                vertex.origin = origins++;
            }
        }
        declared = model.nodes().stream().map(spec -> node(spec.name())).toList();
        for (Vertex vertex : declared) {
            for (String target : vertex.spec.targets()) {
                vertex.targets.add(node(target));
                node(target).senders.add(vertex);
            }
        }
        markPathsToMatches();
        TickAssignment.assign(numbered, resolution);
        couplings = sets.stream()
                .map(names -> names.stream().map(this::node).toList())
                .toList();
        couplings.forEach(ModelGraph::couple);
        onlyClass = onlyClass(model);
        hasQuorum = model.nodes().stream()
                .anyMatch(spec -> spec.type() == NodeSpec.Type.MATCH
                        && NodeFactory.view(spec).quorum().isPresent());
    }

    /** Each set of several nodes that must share a process, in order of name. */
    public List<List<Vertex>> joinedSets() {
        return couplings.stream().filter(set -> set.size() > 1).toList();
    }

    /** The same as {@link #declared}, with one node for each set that is joined. */
    public List<Vertex> leaders() {
        return declared.stream().filter(node -> node.leader() == node).toList();
    }

    public List<JobLimit> limits() {
        return limits;
    }

    /** The class of every job, if there can be only one. */
    public Optional<String> onlyClass() {
        return onlyClass;
    }

    /** Whether some match goes on after the first copies, so that each copy must say which split it is from. */
    public boolean hasQuorum() {
        return hasQuorum;
    }

    public @Nullable Resolution resolution() {
        return resolution;
    }

    public Model model() {
        return model;
    }

    public int size() {
        return numbered.size();
    }

    public Vertex node(int number) {
        return numbered.get(number);
    }

    public Vertex node(String name) {
        return Objects.requireNonNull(named.get(name));
    }

    /** The nodes in the model's own order. */
    public List<Vertex> declared() {
        return declared;
    }

    /**
     * Whether null messages can cross the run in steps of this node's lookahead, in any time that a person would wait.
     */
    public boolean hasLookahead(Vertex node) {
        return node.typicalLookahead > model.until() / MOST_STEPS_OF_LOOKAHEAD;
    }

    /** A job that takes more zero-delay steps than this at one instant is taken to be going round for ever. */
    public int mostSteps() {
        return size() + MOST_EXTRA_STEPS_AT_AN_INSTANT;
    }

    /** A name for a protocol's own process that no node has. */
    public String unusedName(String wanted) {
        String name = wanted;
        while (named.containsKey(name)) {
            name += "'";
        }
        return name;
    }

    /** The id of the {@code count}th job made at a node, from 0. Ids count from 1, and the origins take turns. */
    public long jobId(Vertex maker, long count) {
        return count * origins + maker.origin + 1;
    }

    private static void couple(List<Vertex> set) {
        for (int at = 0; at < set.size(); at++) {
            Vertex vertex = set.get(at);
            vertex.coupled = set;
            if (set.size() > 1) {
                vertex.affected = new ArrayList<>(vertex.targets);
                vertex.affected.add(set.get((at + 1) % set.size()));
            }
        }
    }

    private static Optional<String> onlyClass(Model model) {
        var classes = new HashSet<String>();
        for (NodeSpec spec : model.nodes()) {
            classes.addAll(NodeFactory.view(spec).classesGiven());
            if (classes.size() > 1 || spec.type() == NodeSpec.Type.CUSTOM) {
                return Optional.empty();
            }
        }
        return classes.stream().findAny();
    }

    private void markPathsToMatches() {
        GraphSearches.reach(numbered.stream().filter(Vertex::mayReunite).toList(), Vertex::senders)
                .forEach(vertex -> vertex.leadsToMatch = true);
    }
}

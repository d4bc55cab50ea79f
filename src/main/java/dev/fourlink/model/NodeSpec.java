package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.internal.algorithms.TimeDenominators;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.resume.Fallback;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A node in a model: what a {@code nodes} entry of a model file says, with methods named after its keys. Immutable: a
 * method that takes an argument returns a changed copy, and throws {@link BadInputException} if the value is out of
 * range or does not suit the node's type.
 */
public final class NodeSpec {
    /** As a number of servers: one for every job. */
    public static final int INFINITE = Integer.MAX_VALUE;

    static {
        Internals.expose(NodeSpec.class, spec -> new NodeSpecView(spec::newNode, spec.servers, spec::denominator));
    }

    /** The kinds of node. */
    public enum Type {
        SERVER,
        SOURCE,
        FORK,
        JOIN,
        TRANSFER,
        SPLIT,
        MATCH,
        SINK,
        /** A user's own {@link Node}. */
        CUSTOM
    }

    private final String name;
    private final Type type;

    // These are set only while a copy is being made.
    @Nullable
    Distribution times;

    double[] timetable = {};
    long limit = Long.MAX_VALUE;
    String jobClass = Job.DEFAULT_CLASS;
    Map<String, Integer> needs = Map.of();
    List<String> splitTargets = List.of();
    private OptionalInt servers = OptionalInt.empty();
    private @Nullable Supplier<? extends Node> custom;
    private @Nullable Route route;
    private Map<String, Route> classRoutes = Map.of();
    private SortedMap<String, Integer> jobs = Collections.emptySortedMap();
    private Duration work = Duration.ZERO;

    private NodeSpec(String name, Type type) {
        this.name = Names.require("node", name);
        this.type = type;
    }

    /** First come, first served, with one server and an unbounded queue. */
    public static NodeSpec server(String name, Distribution service) {
        return new NodeSpec(name, Type.SERVER).with(node -> node.times = Objects.requireNonNull(service));
    }

    /** Makes a job after each interval. */
    public static NodeSpec source(String name, Distribution every) {
        return new NodeSpec(name, Type.SOURCE).with(node -> node.times = Objects.requireNonNull(every));
    }

    /** Makes a job at each of these times, which may be in any order. */
    public static NodeSpec sourceAt(String name, double... times) {
        double[] sorted = Arrays.stream(times)
                .map(time -> Quantities.nonNegative("a time", time))
                .sorted()
                .toArray();
        return new NodeSpec(name, Type.SOURCE).with(node -> node.timetable = sorted);
    }

    /** Routes in zero time. */
    public static NodeSpec fork(String name) {
        return new NodeSpec(name, Type.FORK);
    }

    /** Merges in zero time. */
    public static NodeSpec join(String name) {
        return new NodeSpec(name, Type.JOIN);
    }

    /** Merges and routes in zero time. */
    public static NodeSpec transfer(String name) {
        return new NodeSpec(name, Type.TRANSFER);
    }

    /** Sends a copy of each job to each target. */
    public static NodeSpec split(String name, String... targets) {
        if (targets.length == 0) {
            throw new BadInputException("split '" + name + "' needs at least one target");
        }
        return new NodeSpec(name, Type.SPLIT).with(node -> {
            node.splitTargets = List.of(targets);
            node.route = Route.sequence(targets);
        });
    }

    /** Reunites the copies of a split job, unless it is given {@link #needs}. */
    public static NodeSpec match(String name) {
        return new NodeSpec(name, Type.MATCH);
    }

    /** Ends jobs. */
    public static NodeSpec sink(String name) {
        return new NodeSpec(name, Type.SINK);
    }

    /** A node of the user's own. The factory must make a new one each time. One that never sends needs no route. */
    public static NodeSpec custom(String name, Supplier<? extends Node> factory) {
        return new NodeSpec(name, Type.CUSTOM).with(node -> node.custom = Objects.requireNonNull(factory));
    }

    /** Jobs go to this node. */
    public NodeSpec to(String target) {
        return to(Route.to(target));
    }

    /** Jobs go to these nodes at random, as by {@link Route#random}. */
    public NodeSpec to(Map<String, Double> probabilities) {
        return to(Route.random(probabilities));
    }

    /** Jobs go this way, unless their class has a route of its own. */
    public NodeSpec to(Route route) {
        allow("to", type != Type.SINK && type != Type.SPLIT);
        return with(node -> node.route = route);
    }

    /** Jobs of this class go this way. */
    public NodeSpec route(String jobClass, Route route) {
        return withRoutes(Map.of(jobClass, route));
    }

    /** This many jobs are here at time 0. */
    public NodeSpec jobs(int count) {
        return jobs(Job.DEFAULT_CLASS, count);
    }

    /** This many jobs of this class are here at time 0. Classes queue in order of name. */
    public NodeSpec jobs(String jobClass, int count) {
        return withJobs(Map.of(jobClass, count));
    }

    /** Computation for each job, on top of the simulator's own: charged in virtual time, burned when live. */
    public NodeSpec work(Duration work) {
        Quantities.nonNegative("work in ns", (double) work.toNanos());
        return with(node -> node.work = work);
    }

    /**
     * For a server: how many serve its queue, or {@link #INFINITE}. For a user's node: how many its busy time is shared
     * among, in place of {@link Node#servers()}.
     */
    public NodeSpec servers(int servers) {
        allow("servers", type == Type.SERVER || type == Type.CUSTOM);
        Quantities.positive("servers", servers);
        return with(node -> node.servers = OptionalInt.of(servers));
    }

    /** For a source: the most jobs that it makes. */
    public NodeSpec limit(long jobs) {
        allow("limit", type == Type.SOURCE);
        Quantities.nonNegative("limit", (double) jobs);
        return with(node -> node.limit = jobs);
    }

    /** For a source: the class of its jobs. */
    public NodeSpec jobClass(String jobClass) {
        allow("class", type == Type.SOURCE);
        return with(node -> node.jobClass = Names.require("class", jobClass));
    }

    /**
     * For a match: a set needs this many jobs of this class. Jobs are held until a set is complete, then all released.
     */
    public NodeSpec needs(String jobClass, int count) {
        return withNeeds(Map.of(jobClass, count));
    }

    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    /** The route of a job whose class has none of its own. */
    public Optional<Route> defaultRoute() {
        return Optional.ofNullable(route);
    }

    /** The routes for particular classes. */
    public Map<String, Route> classRoutes() {
        return classRoutes;
    }

    /** Every node that it may send to, each once. */
    public List<String> targets() {
        return routes().stream()
                .flatMap(way -> way.targets().stream())
                .distinct()
                .toList();
    }

    /** The jobs here at time 0, by class. */
    public SortedMap<String, Integer> initialJobs() {
        return jobs;
    }

    /** A server's service time. */
    public Optional<Distribution> service() {
        return Optional.ofNullable(type == Type.SERVER ? times : null);
    }

    /** What a set is made of, for a match that {@link #needs} classes. */
    public Map<String, Integer> classNeeds() {
        return Collections.unmodifiableMap(needs);
    }

    /** What {@link #work} set. */
    public Duration workPerJob() {
        return work;
    }

    private Node newNode() {
        return switch (type) {
            case SERVER -> new ServerNode(Objects.requireNonNull(times), serverCount());
            case SOURCE ->
                times == null ? SourceNode.at(timetable, limit, jobClass) : SourceNode.every(times, limit, jobClass);
            case FORK, JOIN, TRANSFER -> (job, context) -> context.send(job);
            case SPLIT -> this::split;
            case MATCH -> needs.isEmpty() ? new MatchNodes.OfCopies() : new MatchNodes.OfClasses(needs);
            case SINK -> (job, context) -> context.finish(job);
            case CUSTOM -> {
                Fallback.beforeCalling(custom, Supplier.class);
                yield Objects.requireNonNull(Objects.requireNonNull(custom).get(), "a node's factory gave null");
            }
        };
    }

    @Override
    public String toString() {
        return Names.keyword(type) + " " + Excerpts.quoted(name);
    }

    NodeSpec withRoutes(Map<String, Route> more) {
        allow("routes", type != Type.SINK && type != Type.SPLIT);
        var routes = new LinkedHashMap<>(classRoutes);
        more.forEach((jobClass, way) -> routes.put(Names.require("class", jobClass), way));
        return with(node -> node.classRoutes = Collections.unmodifiableMap(routes));
    }

    NodeSpec withJobs(Map<String, Integer> more) {
        allow("jobs", type != Type.SOURCE && type != Type.SINK);
        var all = new TreeMap<>(jobs);
        more.forEach((jobClass, count) -> {
            Quantities.nonNegative("jobs", count);
            all.put(Names.require("class", jobClass), count);
        });
        all.values().removeIf(n -> n == 0);
        return with(node -> node.jobs = Collections.unmodifiableSortedMap(all));
    }

    NodeSpec withNeeds(Map<String, Integer> more) {
        allow("needs", type == Type.MATCH);
        var all = new LinkedHashMap<>(needs);
        more.forEach((jobClass, count) -> {
            Quantities.positive("the count of a needed class", count);
            all.put(Names.require("class", jobClass), count);
        });
        return with(node -> node.needs = all);
    }

    int serverCount() {
        return servers.orElse(1);
    }

    /** Whether it is a match of copies. */
    boolean reunites() {
        return type == Type.MATCH && needs.isEmpty();
    }

    boolean isLimited() {
        return limit < Long.MAX_VALUE;
    }

    /** Whether it is a source that never stops. */
    boolean isEndless() {
        return type == Type.SOURCE && times != null && !isLimited();
    }

    /** The most jobs that a source makes, however long the run. */
    long mostJobs() {
        return times == null ? Math.min(limit, timetable.length) : limit;
    }

    /** The classes of a source's jobs, or of those that are here at time 0. */
    Set<String> classesMade() {
        return type == Type.SOURCE ? Set.of(jobClass) : jobs.keySet();
    }

    Optional<Route> routeOf(String jobClass) {
        return Optional.ofNullable(classRoutes.getOrDefault(jobClass, route));
    }

    List<Route> routes() {
        var routes = new ArrayList<>(classRoutes.values());
        defaultRoute().ifPresent(routes::addFirst);
        return routes;
    }

    private long denominator() {
        return times == null ? TimeDenominators.of(timetable) : times.denominator();
    }

    private void split(Job job, Node.Context context) {
        List<Job> copies = context.split(job, splitTargets.size());
        for (int i = 0; i < copies.size(); i++) {
            context.sendAt(copies.get(i), context.now(), splitTargets.get(i));
        }
    }

    private void allow(String key, boolean allowed) {
        if (!allowed) {
            throw new BadInputException(this + " cannot have '" + key + "'");
        }
    }

    private NodeSpec with(Consumer<NodeSpec> change) {
        var copy = new NodeSpec(name, type);
        copy.times = times;
        copy.timetable = timetable;
        copy.servers = servers;
        copy.limit = limit;
        copy.jobClass = jobClass;
        copy.needs = needs;
        copy.splitTargets = splitTargets;
        copy.custom = custom;
        copy.route = route;
        copy.classRoutes = classRoutes;
        copy.jobs = jobs;
        copy.work = work;
        change.accept(copy);
        return copy;
    }
}

package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

    private static final int MOST_COPIES = 100_000;

    static {
        Internals.expose(NodeSpec.class, NodeInternals::new);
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
    Map<String, Distribution> copies = Map.of();
    OptionalInt quorum = OptionalInt.empty();
    OptionalInt servers = OptionalInt.empty();
    QueueSettings queue = QueueSettings.NONE;

    /** By class. The targets of each of these routes are classes. */
    Map<String, Route> becomes = Map.of();

    @Nullable
    RateSchedule rates;

    @Nullable
    Resolution resolution;

    @Nullable
    Supplier<? extends Node> custom;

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

    /** A server with a service time for each class. Every class that comes to it must have one. */
    public static NodeSpec server(String name, Map<String, Distribution> services) {
        if (services.isEmpty()) {
            throw new BadInputException("server " + Excerpts.quoted(name) + " needs at least one service time");
        }
        return new NodeSpec(name, Type.SERVER).withServices(services);
    }

    /** Makes Poisson arrivals, at each rate from its time on. The rate is zero before the first time. */
    public static NodeSpec sourceWithRates(String name, Map<Double, Double> rateFromTime) {
        return new NodeSpec(name, Type.SOURCE).with(node -> node.rates = new RateSchedule(rateFromTime));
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

    /** For a server: jobs of this class have a service time of their own. */
    public NodeSpec service(String jobClass, Distribution service) {
        return withServices(Map.of(jobClass, service));
    }

    /** For a server: the order in which it takes its jobs; {@link Discipline#FCFS} at first. */
    public NodeSpec discipline(Discipline discipline) {
        return withQueue("discipline", queue.withDiscipline(discipline));
    }

    /** For a server: the most jobs that it holds, those in service included. One that finds it full is dropped. */
    public NodeSpec capacity(int jobs) {
        return withQueue("capacity", queue.withCapacity(jobs));
    }

    /**
     * For a server with a {@link #capacity}: a job that finds it full stays in its sender, and keeps its server there,
     * until there is room. A source holds no jobs, so one that comes straight from a source is still dropped.
     */
    public NodeSpec blockWhenFull() {
        return withQueue("when_full", queue.blocking());
    }

    /** For a server: a job leaves the system if its service has not begun after this long. */
    public NodeSpec patience(Distribution patience) {
        return withQueue("patience", queue.withPatience(patience));
    }

    /** A job of this class takes the other as it departs, and is routed as that. */
    public NodeSpec becomes(String jobClass, String newClass) {
        return becomes(jobClass, Map.of(newClass, 1.0));
    }

    /** A job of this class takes one of these as it departs, with probabilities that must sum to 1. */
    public NodeSpec becomes(String jobClass, Map<String, Double> probabilities) {
        return withSwitches(Map.of(jobClass, probabilities));
    }

    /** For a source with rates: they repeat after this long. */
    public NodeSpec period(double period) {
        RateSchedule once = rates;
        if (once == null) {
            throw new BadInputException(this + " cannot have 'period', as it has no 'rates' to repeat");
        }
        return with(node -> node.rates = once.repeating(period));
    }

    /** For a split: each target gets this many copies, drawn afresh for each. Every value must be a whole number. */
    public NodeSpec copies(Distribution count) {
        allow("copies", type == Type.SPLIT);
        var all = new HashMap<String, Distribution>();
        splitTargets.forEach(target -> all.put(target, count));
        return withCopies(all);
    }

    /** For a split: this target gets this many copies. Every value must be a whole number. */
    public NodeSpec copies(String target, Distribution count) {
        return withCopies(Map.of(target, count));
    }

    /** For a match of copies: the original goes on when this many have come. The later ones are dropped. */
    public NodeSpec first(int copies) {
        allow("first", type == Type.MATCH);
        Quantities.positive("first", copies);
        return with(node -> node.quorum = OptionalInt.of(copies));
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
        return with(node -> node.jobClass = Names.require("class", jobClass).intern());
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

    /** A server's service time, for the classes that have none of their own. */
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
            all.put(Names.require("class", jobClass).intern(), count);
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

    NodeSpec withServices(Map<String, Distribution> more) {
        return withQueue("services", queue.withServices(more));
    }

    NodeSpec withSwitches(Map<String, Map<String, Double>> more) {
        allow("becomes", type != Type.SINK && type != Type.SPLIT);
        var all = new TreeMap<>(becomes);
        more.forEach((jobClass, odds) -> {
            odds.keySet().forEach(newClass -> Names.require("class", newClass));
            all.put(Names.require("class", jobClass), Route.random(odds));
        });
        return with(node -> node.becomes = all);
    }

    NodeSpec withCopies(Map<String, Distribution> more) {
        allow("copies", type == Type.SPLIT);
        var known = new LinkedHashSet<>(splitTargets);
        more.forEach((target, count) -> {
            if (!known.contains(target)) {
                throw new BadInputException("'to' must list each target: " + Names.unknown("target", target, known));
            }
            if (!count.isWholeUpTo(MOST_COPIES)) {
                throw new BadInputException("a number of copies must be a whole number from 0 to "
                        + Quantities.grouped(MOST_COPIES) + "; for a random one, list the values, as in"
                        + " {dist: empirical, values: [1, 2]}");
            }
        });
        var all = new HashMap<>(copies);
        all.putAll(more);
        return with(node -> node.copies = all);
    }

    /** The same, with every event on a multiple of a step. */
    NodeSpec rounded(Resolution step) {
        return with(node -> {
            node.resolution = step;
            node.times = type == Type.SERVER && times != null ? times.rounded(step) : times;
            node.queue = queue.rounded(step);
        });
    }

    /** A server's service time for this class, if it has one. */
    Optional<Distribution> serviceOf(String jobClass) {
        return Optional.ofNullable(queue.services().get(jobClass)).or(this::service);
    }

    /** The share of this class's jobs that leave in each class. */
    Map<String, Double> classesAfter(String jobClass) {
        Route odds = becomes.get(jobClass);
        var shares = new LinkedHashMap<>(odds == null ? Map.of(jobClass, 1.0) : odds.shares());
        shares.values().removeIf(share -> share == 0);
        return shares;
    }

    /** The classes that it makes, or switches jobs to. */
    Set<String> classesGiven() {
        if (becomes.isEmpty()) {
            return classesMade();
        }
        var given = new LinkedHashSet<>(classesMade());
        becomes.values().forEach(odds -> given.addAll(odds.targets()));
        return given;
    }

    /** The targets of its routes to the shortest queue. */
    List<String> compared() {
        var compared = new ArrayList<String>(0);
        for (Route way : routes()) {
            if (way.isShortest()) {
                compared.addAll(way.targets());
            }
        }
        return compared;
    }

    /** Whether a job that comes to it may go no further. */
    boolean losesJobs() {
        return queue.capacity().isPresent() || queue.patience() != null || quorum.isPresent() || !copies.isEmpty();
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
        return times == null && rates == null ? Math.min(limit, timetable.length) : limit;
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

    private NodeSpec withQueue(String key, QueueSettings settings) {
        allow(key, type == Type.SERVER);
        return with(node -> node.queue = settings);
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
        copy.copies = copies;
        copy.quorum = quorum;
        copy.queue = queue;
        copy.becomes = becomes;
        copy.rates = rates;
        copy.resolution = resolution;
        copy.custom = custom;
        copy.route = route;
        copy.classRoutes = classRoutes;
        copy.jobs = jobs;
        copy.work = work;
        change.accept(copy);
        return copy;
    }
}

package dev.fourlink.internal.engine.statistics;

import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.graph.ModelGraph;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One node's statistics, clipped to the window from warm-up to the end. The node's own calls feed it, so its sums are
 * added in the same order under every protocol. A visit is counted when its end becomes known, which may be ahead of
 * time.
 *
 * <p>In a model with several classes it also has counters for each class. All of a visit counts under the class that
 * the job had when it came. What is told to {@link #of} a class is added to the whole too.
 */
public final class NodeCounters {
    private static final int SLOTS_A_CLASS = 8;
    private static final int MOST_IN_THE_TABLE = 32;
    private static final @Nullable NodeCounters[] NO_CLASSES = {null};

    private final double warmup;
    private final double until;

    /** For the counters of a class: those of all the node's jobs. */
    private final @Nullable NodeCounters whole;

    private final String jobClass;

    /**
     * A short cut past the map, for a class whose slot no other has taken since. It is replaced before it is written.
     */
    private @Nullable NodeCounters[] byHash = NO_CLASSES;

    /** Null if classes are not told apart. */
    private @Nullable Map<String, NodeCounters> classes;

    private final @Nullable TimeSpreads spreads;
    private List<StuckCycle> deadlocks = List.of();
    private long abandoned;
    private double blocked;
    private long arrived;
    private long departed;
    private long inside;
    private long visits;
    private long completed;
    private long dropped;
    private double waiting;
    private double responding;
    private double occupied;
    private double busy;
    private double living;
    private long arrivalHash;
    private long departureHash;
    private boolean unfinished;
    private int servers = 1;

    public NodeCounters(ModelGraph graph) {
        warmup = graph.model().warmup();
        until = graph.model().until();
        whole = null;
        jobClass = "";
        classes = graph.onlyClass().isPresent() ? null : new HashMap<>(4);
        spreads = graph.model().percentiles() ? new TimeSpreads() : null;
    }

    private NodeCounters(NodeCounters whole, String jobClass) {
        this.jobClass = jobClass.intern();
        warmup = whole.warmup;
        until = whole.until;
        this.whole = whole;
        spreads = whole.spreads == null ? null : new TimeSpreads();
    }

    /** Where to count a job of this class. */
    @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // only a short cut; a model's own classes are interned
    public NodeCounters of(String jobClass) {
        if (classes == null) {
            return this;
        }
        NodeCounters recent = byHash[jobClass.hashCode() & (byHash.length - 1)];
        return recent != null && recent.jobClass == jobClass ? recent : find(classes, jobClass);
    }

    private NodeCounters find(Map<String, NodeCounters> all, String name) {
        NodeCounters own = all.get(name);
        if (own == null) {
            own = new NodeCounters(this, name);
            all.put(name, own);
            byHash = new NodeCounters[Integer.highestOneBit(SLOTS_A_CLASS * Math.min(all.size(), MOST_IN_THE_TABLE))];
        }
        byHash[name.hashCode() & (byHash.length - 1)] = own;
        return own;
    }

    /** Those of each class that has been here, in order of name; or none, if classes were not told apart. */
    public SortedMap<String, NodeCounters> classes() {
        return classes == null ? new TreeMap<>() : new TreeMap<>(classes);
    }

    /** Whether classes were told apart for the whole run, which they were not before some stored snapshots. */
    public boolean hasClasses() {
        return classes != null;
    }

    public void hasServers(int count) {
        servers = count;
    }

    public void arrival(double time) {
        if (whole != null) {
            whole.arrival(time);
        } else {
            arrivalHash = hash(arrivalHash, time);
        }
        arrived += time >= warmup ? 1 : 0;
    }

    public void departure(double time) {
        if (whole != null) {
            whole.departure(time);
        } else if (time <= until) {
            departureHash = hash(departureHash, time);
        } else {
            unfinished = true;
        }
        departed += time >= warmup && time <= until ? 1 : 0;
    }

    /** Something is to happen here at this time. */
    public void expects(double time) {
        unfinished |= time > until;
    }

    /** A job that arrived at {@code arrival} waited until {@code start}, and is gone at {@code end}. */
    public void visit(double arrival, double start, double end) {
        if (whole != null) {
            whole.visit(arrival, start, end);
        }
        occupied += clip(end) - clip(arrival);
        if (end > until) {
            inside++;
        } else if (end >= warmup) {
            visits++;
            waiting += start - arrival;
            responding += end - arrival;
            if (spreads != null) {
                spreads.waits().add(start - arrival);
                spreads.responses().add(end - arrival);
            }
        }
    }

    /**
     * A job that arrived at {@code arrival} is discarded or gives up. It took up room until then, but got no response.
     */
    public void loss(double arrival, double time, boolean gaveUp) {
        if (whole != null) {
            whole.loss(arrival, time, gaveUp);
        }
        occupied += clip(time) - clip(arrival);
        abandoned += gaveUp && time >= warmup ? 1 : 0;
        dropped += !gaveUp && time >= warmup ? 1 : 0;
    }

    /** How much of this time is within the window. */
    public double counted(double from, double to) {
        return clip(to) - clip(from);
    }

    /** A server was busy, or else blocked, for these times within the window. */
    public void addServerTime(double busyTime, double blockedTime) {
        if (whole != null) {
            whole.addServerTime(busyTime, blockedTime);
        }
        busy += busyTime;
        blocked += blockedTime;
    }

    public void completion(double born, double waited, double time) {
        if (whole != null) {
            whole.completion(born, waited, time);
        }
        if (time >= warmup) {
            completed++;
            living += time - born;
            if (spreads != null && !Double.isNaN(born)) {
                spreads.systemWaits().add(waited);
                spreads.systemResponses().add(time - born);
            }
        }
    }

    /** All of one visit to a server that keeps its own totals, so it is not added to the whole. */
    public void plainVisit(double arrival, double start, double end) {
        if (arrival >= warmup && end <= until) {
            arrived++;
            departed++;
            visits++;
            occupied += end - arrival;
            busy += end - start;
            waiting += start - arrival;
            responding += end - arrival;
        } else {
            plainVisitAtTheEdge(arrival, start, end);
        }
    }

    private void plainVisitAtTheEdge(double arrival, double start, double end) {
        arrived += arrival >= warmup ? 1 : 0;
        occupied += clip(end) - clip(arrival);
        busy += clip(end) - clip(start);
        if (end > until) {
            inside++;
        } else if (end >= warmup) {
            departed++;
            visits++;
            waiting += start - arrival;
            responding += end - arrival;
        }
    }

    public void deadlock(StuckCycle cycle) {
        deadlocks = Stream.concat(deadlocks.stream(), Stream.of(cycle)).toList();
    }

    /** For a server that has kept its own totals, at which every visit that ends is a departure. */
    public void setCounts(long arrived, long departed, long inside) {
        this.arrived = arrived;
        this.departed = departed;
        this.inside = inside;
        visits = departed;
        unfinished = inside > 0;
    }

    public void setSums(double waiting, double responding, double occupied, double busy) {
        this.waiting = waiting;
        this.responding = responding;
        this.occupied = occupied;
        this.busy = busy;
    }

    public void setHashes(long arrivals, long departures) {
        arrivalHash = arrivals;
        departureHash = departures;
    }

    /** All that it has counted, as plain values. */
    public List<?> save() {
        return SavedValues.of(
                new long[] {arrived, departed, inside, visits, completed, arrivalHash, departureHash, dropped, abandoned
                },
                new double[] {waiting, responding, occupied, busy, living, blocked},
                unfinished,
                servers,
                classes == null ? null : savedClasses(),
                spreads == null ? null : spreads.save(),
                deadlocks.stream()
                        .map(cycle -> SavedValues.of(cycle.time(), cycle.names()))
                        .toList());
    }

    private Map<String, List<?>> savedClasses() {
        var saved = new LinkedHashMap<String, List<?>>();
        classes().forEach((jobClass, own) -> saved.put(jobClass, own.save()));
        return saved;
    }

    public void restore(SavedValues saved) {
        long[] counts = saved.next(long[].class);
        double[] sums = saved.next(double[].class);
        setCounts(counts[0], counts[1], counts[2]);
        visits = counts[3];
        completed = counts[4];
        setHashes(counts[5], counts[6]);
        dropped = counts.length > 7 ? counts[7] : 0; // the first release saved no such count
        setSums(sums[0], sums[1], sums[2], sums[3]);
        living = sums[4];
        unfinished = saved.next(Boolean.class);
        servers = saved.next(Integer.class);
        if (!saved.hasNext()) { // nor any of what follows
            classes = null;
            return;
        }
        abandoned = counts[8];
        blocked = sums[5];
        if (saved.optional(Object.class) instanceof Map<?, ?> each) {
            each.forEach((jobClass, own) -> of((String) jobClass).restore(new SavedValues(own)));
        } else {
            classes = null;
        }
        Object times = saved.optional(Object.class);
        if (spreads != null) {
            spreads.restore(new SavedValues(times));
        }
        for (Object plain : saved.list(Object.class)) {
            var cycle = new SavedValues(plain);
            deadlock(new StuckCycle(cycle.next(Double.class), cycle.list(String.class)));
        }
    }

    public long abandoned() {
        return abandoned;
    }

    /** As {@link #utilization}, for the time in which a server held a job that could not leave. */
    public double blocked() {
        return blocked == 0 ? 0 : shareOfServers(blocked);
    }

    /** Empty unless the model asks for percentiles. */
    public Optional<TimeSpreads> spreads() {
        return Optional.ofNullable(spreads);
    }

    /** Those that were found as this node handled an event. */
    public List<StuckCycle> deadlocks() {
        return deadlocks;
    }

    public long arrived() {
        return arrived;
    }

    public long departed() {
        return departed;
    }

    public long inside() {
        return inside;
    }

    public long dropped() {
        return dropped;
    }

    public double throughput() {
        return (double) departed / (until - warmup);
    }

    /** For one server; NaN if they are infinite. Like every mean here, NaN is undefined. */
    public double utilization() {
        return shareOfServers(busy);
    }

    public double meanNumber() {
        return occupied / (until - warmup);
    }

    public double meanWait() {
        return waiting / (double) visits;
    }

    public double meanResponse() {
        return responding / (double) visits;
    }

    /** How many jobs left the system here. */
    public long completed() {
        return completed;
    }

    /** The total time that those spent in the system. */
    public double timeInSystem() {
        return living;
    }

    public long arrivalHash() {
        return arrivalHash;
    }

    public long departureHash() {
        return departureHash;
    }

    /** Whether something was still to happen here after the end. */
    public boolean isUnfinished() {
        return unfinished;
    }

    private double shareOfServers(double time) {
        int all = whole == null ? servers : whole.servers;
        return all == Integer.MAX_VALUE ? Double.NaN : Math.min(1, time / all / (until - warmup));
    }

    private double clip(double time) {
        return time < warmup ? warmup : time > until ? until : time;
    }

    public static long hash(long hash, double time) {
        long mixed = (hash + Double.doubleToRawLongBits(time) + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}

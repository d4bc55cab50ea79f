package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.algorithms.DisjointSets;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.machine.GridUsage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins processors, four links each, so that their messages have short routes. It lays the heaviest ties first, then
 * keeps each random rewiring that is no worse, and doubles the busiest links with the sockets that are left. One thread
 * uses it.
 */
final class WiringSearch {
    private static final int SOCKETS = 4;

    /** What passes between two processors. */
    private record Demand(Link between, TaskGraph.Edge edge) {
        int channels() {
            return Math.max(edge.out(), edge.in());
        }
    }

    private final int processors;
    private final boolean direct;
    private final RandomGenerator random;

    /** The heaviest first. */
    private final List<Demand> demands = new ArrayList<>();

    private final Map<Integer, List<Demand>> demandsFrom = new TreeMap<>();
    private List<List<Integer>> sockets;

    /** Each unit of the traffic is a processor. */
    WiringSearch(TaskGraph traffic, boolean direct, RandomGenerator random) {
        processors = traffic.size();
        this.direct = direct;
        this.random = random;
        sockets =
                Stream.<List<Integer>>generate(ArrayList::new).limit(processors).toList();
        for (int from = 0; from < processors; from++) {
            for (int i = 0; i < traffic.partners(from).length; i++) {
                if (traffic.partners(from)[i] > from) {
                    demands.add(new Demand(new Link(from, traffic.partners(from)[i]), traffic.ties(from)[i]));
                    demandsFrom.computeIfAbsent(from, _ -> new ArrayList<>()).add(demands.getLast());
                }
            }
        }
        Collections.shuffle(demands, random);
        demands.sort(Comparator.comparingDouble(demand -> -demand.edge.furtherHop()));
    }

    /** {@code visits} is about how many processors it may visit in all, in working out distances. */
    Grid wire(long visits) {
        layTree();
        for (Demand demand : demands) {
            while (linksOf(demand) < (direct ? demand.channels() : 1) && join(demand.between.a(), demand.between.b())) {
                Batch.stopIfInterrupted();
            }
        }
        rewire(Math.min(500L * demands.size(), visits / processors / (demandsFrom.size() + 10)));
        dropUnneeded();
        demands.stream()
                .filter(demand -> linksOf(demand) == 0)
                .forEach(demand -> join(demand.between.a(), demand.between.b()));
        demands.stream()
                .filter(demand -> demand.channels() > linksOf(demand))
                .forEach(demand -> join(demand.between.a(), demand.between.b()));
        var links = new ArrayList<Link>();
        IntStream.range(0, processors)
                .forEach(from -> sockets.get(from).stream()
                        .filter(to -> to > from)
                        .sorted()
                        .forEach(to -> links.add(new Link(from, to))));
        return Grid.wired(processors, links);
    }

    /** The run's grid, less each link that carried nothing and is not needed to keep the processors connected. */
    static Grid withoutIdleLinks(GridUsage usage) {
        var joined = new DisjointSets<Integer>();
        usage.links().stream()
                .filter(load -> !isIdle(load))
                .forEach(load -> joined.union(load.link().a(), load.link().b()));
        var kept = new ArrayList<Link>();
        for (GridUsage.LinkLoad load : usage.links()) {
            if (!isIdle(load) || !joined.inSameSet(load.link().a(), load.link().b())) {
                joined.union(load.link().a(), load.link().b());
                kept.add(load.link());
            }
        }
        return Grid.wired(usage.grid().processors(), kept);
    }

    private static boolean isIdle(GridUsage.LinkLoad load) {
        return load.messages() == 0
                && load.busyAToB().isZero()
                && load.busyBToA().isZero();
    }

    /** A tree always has a socket free at a leaf, so whatever is still apart can be hung on. */
    private void layTree() {
        var joined = new DisjointSets<Integer>();
        for (Demand demand : demands) {
            if (!joined.inSameSet(demand.between.a(), demand.between.b())
                    && join(demand.between.a(), demand.between.b())) {
                joined.union(demand.between.a(), demand.between.b());
            }
        }
        var parts = new LinkedHashMap<Integer, List<Integer>>();
        IntStream.range(0, processors)
                .forEach(processor -> parts.computeIfAbsent(joined.find(processor), _ -> new ArrayList<>())
                        .add(processor));
        List<List<Integer>> chain = parts.values().stream()
                .sorted(Comparator.comparingInt(part -> -part.size()))
                .toList();
        IntStream.range(1, chain.size())
                .forEach(part -> join(leastUsed(chain.get(part - 1)), leastUsed(chain.get(part))));
    }

    private int leastUsed(List<Integer> part) {
        return Collections.min(
                part,
                Comparator.comparingInt(processor -> sockets.get(processor).size()));
    }

    /**
     * Each try gives a link to the ends of a demand, or to their neighbours. Those that lose a link for it are joined
     * to each other.
     */
    private void rewire(long tries) {
        double cost = tries == 0 ? 0 : cost();
        for (; tries > 0; tries--) {
            Batch.stopIfInterrupted();
            Link wanted = demands.get(random.nextInt(demands.size())).between;
            int a = random.nextBoolean() ? wanted.a() : anyNeighbour(wanted.a());
            int b = random.nextBoolean() ? wanted.b() : anyNeighbour(wanted.b());
            List<List<Integer>> before = sockets;
            sockets = before.stream().<List<Integer>>map(ArrayList::new).toList();
            int lostByA = makeRoom(a);
            int lostByB = makeRoom(b);
            join(a, b);
            join(lostByA, lostByB);
            double after = cost();
            if (after <= cost) {
                cost = after;
            } else {
                sockets = before;
            }
        }
    }

    /** Rewiring can leave two processors more links than they have channels to use. */
    private void dropUnneeded() {
        var channels = new HashMap<Link, Integer>();
        demands.forEach(demand -> channels.put(demand.between, demand.channels()));
        for (int a = 0; a < processors; a++) {
            for (int b : List.copyOf(sockets.get(a))) {
                if (Collections.frequency(sockets.get(a), b) > Math.max(1, channels.getOrDefault(new Link(a, b), 0))) {
                    part(a, b);
                }
            }
        }
    }

    private void part(int a, int b) {
        sockets.get(a).remove(Integer.valueOf(b));
        sockets.get(b).remove(Integer.valueOf(a));
    }

    /** Frees a socket, if need be, and returns the processor that it went to; or else any processor. */
    private int makeRoom(int processor) {
        if (sockets.get(processor).size() < SOCKETS) {
            return random.nextInt(processors);
        }
        int other = anyNeighbour(processor);
        part(processor, other);
        return other;
    }

    private int anyNeighbour(int processor) {
        return sockets.get(processor).get(random.nextInt(sockets.get(processor).size()));
    }

    private boolean join(int a, int b) {
        boolean room =
                a != b && sockets.get(a).size() < SOCKETS && sockets.get(b).size() < SOCKETS;
        if (room) {
            sockets.get(a).add(b);
            sockets.get(b).add(a);
        }
        return room;
    }

    private int linksOf(Demand demand) {
        return Collections.frequency(sockets.get(demand.between.a()), demand.between.b());
    }

    /**
     * The logarithm of the time of all messages, plus one for each channel that lacks a wire it must have. It is
     * infinite if a processor is cut off.
     */
    private double cost() {
        int[][] neighbours = sockets.stream()
                .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        if (IntStream.of(HopDistances.from(0, processors, processor -> neighbours[processor]))
                .anyMatch(hops -> hops == processors)) {
            return Double.POSITIVE_INFINITY;
        }
        double time = 1;
        int breaches = 0;
        for (Map.Entry<Integer, List<Demand>> from : demandsFrom.entrySet()) {
            int[] hops = HopDistances.from(from.getKey(), processors, processor -> neighbours[processor]);
            for (Demand demand : from.getValue()) {
                time += demand.edge.time(hops[demand.between.b()]);
                breaches += direct ? Math.max(0, demand.channels() - linksOf(demand)) : 0;
            }
        }
        return StrictMath.log(time) + breaches;
    }
}

package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Quantities;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Where each class can go. JMT saves a strategy for every class at every station, and only those that a job can meet
 * are translated or refused.
 */
final class Traffic {
    /** How far forks inside forks are followed. A loop through a fork with no join would never end. */
    private static final int MOST_NESTED = 8;

    private static final int MOST_VISITS = 1_000_000;

    /** A class at a station. */
    record At(Station station, CustomerClass jobClass) {}

    /** {@code forks} are those that made this task, with the class of each one's job, the latest last. */
    private record Visit(At at, List<At> forks) {}

    private final StationGraph graph;
    private final Remarks remarks;
    private final RoutingStrategies strategies;
    private final Set<Visit> visits = new HashSet<>();
    private final ArrayDeque<Visit> unvisited = new ArrayDeque<>();
    private final Map<At, Set<At>> next = new LinkedHashMap<>();
    private final Map<At, Routing> routings = new HashMap<>();
    private final Map<At, Copies> copies = new HashMap<>();
    private final Map<At, Map<CustomerClass, Double>> switches = new LinkedHashMap<>();
    private final Map<Station, Set<At>> joined = new HashMap<>();
    private final Map<Station, Set<Station>> senders = new HashMap<>();
    private final Set<Station> withTasks = new HashSet<>();
    private final Set<CustomerClass> switching = new HashSet<>();

    Traffic(StationGraph graph, Remarks remarks) {
        this.graph = graph;
        this.remarks = remarks;
        strategies = new RoutingStrategies(graph, remarks);
        for (Station station : graph.stations()) {
            for (CustomerClass jobClass : graph.classes()) {
                if (station.preload.containsKey(jobClass) || makes(station, jobClass)) {
                    reach(new Visit(new At(station, jobClass), List.of()));
                }
            }
        }
        for (Visit visit = unvisited.poll(); visit != null; visit = unvisited.poll()) {
            leave(visit);
        }
    }

    /** The classes that come to a station, or that a source makes, in the file's order. */
    List<CustomerClass> classesAt(Station station) {
        return graph.classes().stream()
                .filter(jobClass -> next.containsKey(new At(station, jobClass)))
                .toList();
    }

    /** For each class that leaves by the station's router. */
    Map<CustomerClass, Routing> routingsAt(Station station) {
        return byClass(routings, station);
    }

    /** For each class that the station forks. */
    Map<CustomerClass, Copies> copiesAt(Station station) {
        return byClass(copies, station);
    }

    /** For each class that comes to a class switch, the chance of each that it leaves in. */
    Map<CustomerClass, Map<CustomerClass, Double>> switchesAt(Station station) {
        return byClass(switches, station);
    }

    /** The forks whose tasks meet at a join, with the classes of their jobs. */
    Set<At> joinedAt(Station join) {
        return joined.getOrDefault(join, Set.of());
    }

    Set<Station> sendersTo(Station station) {
        return senders.getOrDefault(station, Set.of());
    }

    /** Where a job may be next, and in which class. */
    Set<At> after(At at) {
        return next.getOrDefault(at, Set.of());
    }

    /** Whether a job can take this class, or give it up. */
    boolean isSwitched(CustomerClass jobClass) {
        return switching.contains(jobClass);
    }

    /** Whether the tasks of a fork can come here. */
    boolean hasTasksAt(Station station) {
        return withTasks.contains(station);
    }

    boolean hasForks() {
        return !copies.isEmpty();
    }

    private <V> Map<CustomerClass, V> byClass(Map<At, V> all, Station station) {
        var found = new LinkedHashMap<CustomerClass, V>();
        for (CustomerClass jobClass : graph.classes()) {
            Optional.ofNullable(all.get(new At(station, jobClass))).ifPresent(value -> found.put(jobClass, value));
        }
        return found;
    }

    private static boolean makes(Station station, CustomerClass jobClass) {
        return station.kind == Station.Kind.SOURCE
                && !jobClass.isClosed()
                && !station.required("ServiceStrategy").of(jobClass).isNull();
    }

    private void reach(Visit visit) {
        if (visits.add(visit)) {
            if (visits.size() > MOST_VISITS) {
                throw graph.sim.error("the model is too large; its classes and forks can meet its nodes in over "
                        + Quantities.grouped(MOST_VISITS) + " ways");
            }
            next.computeIfAbsent(visit.at, _ -> new LinkedHashSet<>());
            unvisited.add(visit);
            if (!visit.forks.isEmpty()) {
                withTasks.add(visit.at.station);
            }
        }
    }

    private void leave(Visit visit) {
        Station station = visit.at.station;
        CustomerClass jobClass = visit.at.jobClass;
        var forks = new ArrayList<>(visit.forks);
        if (station.kind.joins() && !forks.isEmpty()) {
            joined.computeIfAbsent(station, _ -> new LinkedHashSet<>()).add(forks.getLast());
            jobClass = forks.removeLast().jobClass;
        }
        var here = new At(station, jobClass);
        switch (station.kind) {
            case SINK -> {}
            case UNSUPPORTED ->
                RoutingStrategies.choices(station, jobClass)
                        .forEach(target -> move(visit, new At(target, here.jobClass), forks));
            case FORK, SCALER -> {
                forks.add(here);
                if (forks.size() > MOST_NESTED) {
                    forks.removeFirst();
                }
                copies.computeIfAbsent(here, _ -> Copies.of(station, here.jobClass, strategies, remarks))
                        .chances()
                        .keySet()
                        .forEach(target -> move(visit, new At(target, here.jobClass), forks));
            }
            case CLASS_SWITCH ->
                switches.computeIfAbsent(here, _ -> strategies.switched(station, here.jobClass))
                        .keySet()
                        .forEach(leaving -> route(visit, change(here.jobClass, leaving), forks));
            default -> route(visit, jobClass, forks);
        }
    }

    private void route(Visit from, CustomerClass leaving, List<At> forks) {
        Station station = from.at.station;
        Routing routing = routings.computeIfAbsent(new At(station, leaving), _ -> strategies.of(station, leaving));
        for (Routing.Hop hop : routing.hops()) {
            for (CustomerClass arriving :
                    hop.becomes().isEmpty() ? Set.of(leaving) : hop.becomes().keySet()) {
                move(from, new At(hop.target(), change(leaving, arriving)), forks);
            }
        }
    }

    private CustomerClass change(CustomerClass before, CustomerClass after) {
        if (!before.equals(after)) {
            switching.add(before);
            switching.add(after);
        }
        return after;
    }

    private void move(Visit from, At to, List<At> forks) {
        Objects.requireNonNull(next.get(from.at)).add(to);
        senders.computeIfAbsent(to.station, _ -> new LinkedHashSet<>()).add(from.at.station);
        reach(new Visit(to, List.copyOf(forks)));
    }
}

package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The classes, stations, connections and first jobs of a file's {@code sim} element. */
final class StationGraph {
    /** Apart from the seed and the simulated time, these govern only JMT's own run and its logs. */
    private static final Set<String> SETTINGS = Set.of(
            "name",
            "seed",
            "maxSimulated",
            "maxTime",
            "maxSamples",
            "maxEvents",
            "disableStatisticStop",
            "polling",
            "debug",
            "logPath",
            "logDelimiter",
            "logDecimalSeparator",
            "logReplaceMode",
            "logExecutionTimestamp");

    private static final Set<String> PARTS =
            Set.of("userClass", "node", "measure", "connection", "blockingRegion", "preload");
    private static final Set<String> OF_A_CLASS =
            Set.of("name", "type", "priority", "customers", "referenceSource", "softDeadline");

    final Element sim;
    private final Map<String, CustomerClass> classes = new LinkedHashMap<>();
    private final Map<String, Station> stations = new LinkedHashMap<>();

    StationGraph(Element sim, Remarks remarks) {
        this.sim = sim;
        remarks.allowOnly(sim, SETTINGS, PARTS);
        for (Element element : sim.all("userClass")) {
            remarks.allowOnly(element, OF_A_CLASS, Set.of());
            if (classes.put(element.required("name"), CustomerClass.read(element, classes.size())) != null) {
                throw element.error("there is already a class of this name");
            }
        }
        for (Element element : sim.all("node")) {
            if (stations.put(element.required("name"), new Station(element, remarks)) != null) {
                throw element.error("there is already a node of this name");
            }
        }
        if (classes.isEmpty() || stations.isEmpty()) {
            throw sim.error("a model needs at least one <userClass> and one <node>");
        }
        for (Element connection : sim.all("connection")) {
            remarks.allowOnly(connection, Set.of("source", "target"), Set.of());
            Station target = station(connection, connection.required("target"));
            if (target.kind == Station.Kind.SOURCE) {
                throw connection.error("it leads to " + target + ", but a source takes no jobs");
            }
            station(connection, connection.required("source")).targets.add(target);
        }
        sim.all("preload").forEach(preload -> readPreload(preload, remarks));
        classes.values().stream().filter(CustomerClass::isClosed).forEach(this::placeTheRest);
    }

    Collection<CustomerClass> classes() {
        return classes.values();
    }

    Collection<Station> stations() {
        return stations.values();
    }

    Optional<Station> find(String station) {
        return Optional.ofNullable(stations.get(station));
    }

    /** The station that this element names. */
    Station station(Element where, String name) {
        return find(name).orElseThrow(() -> where.error(Names.unknown("node", name, stations.keySet())));
    }

    /** The class that this element names. */
    CustomerClass jobClass(Element where, String name) {
        return Optional.ofNullable(classes.get(name))
                .orElseThrow(() -> where.error(Names.unknown("class", name, classes.keySet())));
    }

    private void readPreload(Element preload, Remarks remarks) {
        remarks.allowOnly(preload, Set.of(), Set.of("stationPopulations"));
        for (Element atStation : preload.all("stationPopulations")) {
            remarks.allowOnly(atStation, Set.of("stationName"), Set.of("classPopulation"));
            Station station = station(atStation, atStation.required("stationName"));
            for (Element jobs : atStation.all("classPopulation")) {
                remarks.allowOnly(jobs, Set.of("refClass", "population"), Set.of());
                CustomerClass jobClass = jobClass(jobs, jobs.required("refClass"));
                if (station.preload.containsKey(jobClass)) {
                    throw jobs.error("the preload of " + jobClass + " at " + station + " is repeated");
                }
                place(
                        jobs,
                        station,
                        jobClass,
                        jobs.parse("population", jobs.required("population"), Quantities::count));
            }
        }
    }

    /** As JMT's editor does, it puts the jobs that have no preload at their reference station. */
    private void placeTheRest(CustomerClass closed) {
        long placed = stations.values().stream()
                .mapToLong(station -> station.preload.getOrDefault(closed, 0))
                .sum();
        if (placed > closed.population()) {
            throw closed.element()
                    .error("it has " + Quantities.grouped(closed.population()) + " customers, but "
                            + Quantities.grouped(placed) + " are preloaded");
        }
        if (placed < closed.population()) {
            Station reference = station(closed.element(), closed.element().required("referenceSource"));
            place(closed.element(), reference, closed, (int) (closed.population() - placed));
        }
    }

    private static void place(Element where, Station station, CustomerClass jobClass, int jobs) {
        if (jobs > 0) {
            if (station.kind == Station.Kind.SOURCE || station.kind == Station.Kind.SINK) {
                throw where.error("jobs cannot begin at " + station + ", which is a source or a sink");
            }
            station.preload.merge(jobClass, jobs, Integer::sum);
        }
    }
}

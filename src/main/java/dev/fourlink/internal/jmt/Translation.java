package dev.fourlink.internal.jmt;

import static dev.fourlink.internal.jmt.ModelText.map;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.jmt.Routing.Hop;
import dev.fourlink.internal.jmt.Station.Kind;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Makes our nodes and groups from JMT's stations and regions. A station that does two jobs becomes several nodes. */
final class Translation {
    private record Entry(Element origin, Map<String, Object> keys) {}

    final StationGraph graph;
    final Traffic traffic;
    final Servers servers;
    final Capacities capacities;
    final NodeNames names;

    private final Remarks remarks;
    private final Map<Station, Region> regions = new HashMap<>();
    private final Map<Station, String> entrances = new HashMap<>();
    private final Map<String, Entry> nodes = new LinkedHashMap<>();
    private final Map<String, Entry> groups = new LinkedHashMap<>();

    Translation(Path file, Element sim, Remarks remarks) {
        this.remarks = remarks;
        graph = new StationGraph(sim, remarks);
        traffic = new Traffic(graph, remarks);
        servers = new Servers(traffic, new Distributions(file, remarks), remarks);
        capacities = new Capacities(graph, traffic, servers, remarks);
        names = new NodeNames(graph.stations(), remarks);
        graph.classes().stream()
                .filter(jobClass -> jobClass.name().equals(NodeNames.MERGE_KEY))
                .forEach(jobClass -> remarks.refuse(jobClass.element(), "this name for a class"));
        sim.all("blockingRegion").forEach(region -> add(new Region(region, graph, traffic, capacities, remarks)));
        for (Station station : graph.stations()) {
            if (traffic.classesAt(station).isEmpty()) {
                remarks.warn(station.element, "no job can ever come here, so the node is left out");
            } else {
                add(station);
            }
        }
        remarks.requireNoRefusal(file);
        if (nodes.isEmpty()) {
            throw sim.error("the model never has a job; give a class some customers, or a source");
        }
    }

    /** The region whose limits count the station's jobs. */
    Optional<Region> regionOf(Station station) {
        return Optional.ofNullable(regions.get(station));
    }

    Set<String> nodeNames() {
        return nodes.keySet();
    }

    void write(ModelText text) {
        text.open(graph.sim, 0, "nodes");
        nodes.forEach((name, node) -> text.entry(node.origin, name, node.keys));
        if (!groups.isEmpty()) {
            text.open(graph.sim, 0, "groups");
            groups.forEach((name, group) -> text.entry(group.origin, name, group.keys));
        }
    }

    private void add(Region region) {
        for (Station member : region.limits().isEmpty() ? List.<Station>of() : region.members) {
            if (regions.put(member, region) != null) {
                remarks.refuse(member.element, "a node in two regions");
            }
        }
        for (Region.Limit limit : region.limits()) {
            Map<String, Object> keys =
                    map("nodes", region.members.stream().map(names::of).toList(), "capacity", limit.jobs());
            if (!region.countsAll(limit)) {
                keys.put(
                        "classes",
                        limit.classes().stream().map(CustomerClass::name).toList());
            }
            keys.put("when_full", limit.drops() ? "drop" : "block");
            boolean alone = region.limits().size() == 1 || limit.label().isEmpty();
            groups.put(
                    names.unused(alone ? region.name : region.name + " (" + limit.label() + ")"),
                    new Entry(region.element, keys));
        }
    }

    private void add(Station station) {
        Map<String, Object> keys = node(station, names.of(station));
        if (!station.kind.serves()) {
            var _ = servers.patience(station); // it refuses any
        }
        switch (station.kind) {
            case SOURCE -> source(station, keys);
            case SINK -> keys.put("type", "sink");
            case SERVER, PREEMPTIVE_SERVER, SHARED_SERVER, DELAY -> server(station, keys);
            case ROUTER, LOGGER -> router(station, keys);
            case CLASS_SWITCH -> {
                keys.put("type", "transfer");
                putSwitches(keys, traffic.switchesAt(station));
                putRoutes(station, keys);
            }
            case FORK -> fork(station, keys);
            case JOIN -> {
                join(station, keys);
                putRoutes(station, keys);
            }
            case SCALER -> {
                join(station, keys);
                String fork = names.part(station, "fork");
                keys.put("to", fork);
                fork(station, node(station, fork));
            }
            case UNSUPPORTED -> {}
        }
        if (!station.preload.isEmpty()) {
            Map<String, Object> jobs = map();
            station.preload.forEach((jobClass, count) -> jobs.put(jobClass.name(), count));
            keys.put("jobs", jobs);
        }
    }

    /** Adds a node, and returns its keys for the caller to fill. */
    private Map<String, Object> node(Station origin, String name, Object... keysAndValues) {
        Map<String, Object> keys = map(keysAndValues);
        nodes.put(name, new Entry(origin.element, keys));
        return keys;
    }

    /** Our source makes one class, so several feed a transfer that has the station's name. */
    private void source(Station station, Map<String, Object> keys) {
        Map<CustomerClass, Times> intervals = servers.timesAt(station);
        keys.put("type", intervals.size() == 1 ? "source" : "transfer");
        intervals.forEach((jobClass, times) -> {
            Map<String, Object> made = map("class", jobClass.name(), "every", times.value());
            if (intervals.size() == 1) {
                keys.putAll(made);
            } else {
                made.put("to", names.of(station));
                node(station, names.part(station, jobClass.name()), "type", "source")
                        .putAll(made);
            }
        });
        putRoutes(station, keys);
    }

    /** A delay's blocked jobs leave in order, and a shared server's no longer take a share. */
    private void server(Station station, Map<String, Object> keys) {
        keys.putAll(servers.keys(station));
        keys.putAll(capacities.keys(station));
        if (capacities.canBeBlocked(station) && (station.kind == Kind.DELAY || station.kind == Kind.SHARED_SERVER)) {
            String outlet = names.part(station, "blocked");
            keys.put("to", outlet);
            putRoutes(
                    station,
                    station.kind == Kind.DELAY
                            ? node(station, outlet, "service", 0)
                            : node(station, outlet, "type", "transfer"));
        } else {
            putRoutes(station, keys);
        }
    }

    /** A router passes on one job at a time, so one that is blocked holds up the rest as a server would. */
    private void router(Station station, Map<String, Object> keys) {
        if (station.kind == Kind.LOGGER) {
            remarks.warn(station.element, "a logger passes jobs on, but writes no log; --events records every job");
        }
        if (capacities.canBeBlocked(station)) {
            var instant = new LinkedHashMap<CustomerClass, Times>();
            traffic.classesAt(station).forEach(jobClass -> instant.put(jobClass, Times.ZERO));
            keys.put("service", 0);
            keys.putAll(Disciplines.of(station, instant, remarks));
        } else {
            keys.put("type", "transfer");
        }
        putRoutes(station, keys);
    }

    /** Our split treats all classes alike, so classes that are forked differently each get their own. */
    private void fork(Station station, Map<String, Object> keys) {
        Map<CustomerClass, Copies> byClass = traffic.copiesAt(station);
        if (Set.copyOf(byClass.values()).size() == 1) {
            keys.putAll(split(station, byClass.values().iterator().next()));
            return;
        }
        Map<String, Object> routes = map();
        byClass.forEach((jobClass, copies) -> {
            String split = names.part(station, jobClass.name());
            routes.put(jobClass.name(), split);
            node(station, split).putAll(split(station, copies));
        });
        keys.putAll(map("type", "transfer", "routes", routes));
    }

    private Map<String, Object> split(Station station, Copies copies) {
        Map<String, Object> numbers = map();
        copies.chances()
                .forEach((target, chances) -> numbers.put(
                        entrance(station, target),
                        chances.size() == 1
                                ? chances.firstKey()
                                : map(
                                        "dist", "empirical",
                                        "values", List.copyOf(chances.keySet()),
                                        "probabilities", List.copyOf(chances.values()))));
        Map<String, Object> keys = map("type", "split", "to", List.copyOf(numbers.keySet()));
        if (!numbers.values().stream().allMatch(Integer.valueOf(1)::equals)) {
            keys.put("copies", numbers);
        }
        return keys;
    }

    /** The strategy is that of the class which the job had at its fork. */
    private void join(Station station, Map<String, Object> keys) {
        keys.put("type", "match");
        var quorums = new HashSet<OptionalInt>();
        for (Traffic.At fork : traffic.joinedAt(station)) {
            quorums.add(station.optional("JoinStrategy")
                    .map(all -> quorum(all.of(fork.jobClass()), fork))
                    .orElse(OptionalInt.empty()));
        }
        if (quorums.size() > 1) {
            remarks.refuse(station.element, "join strategies that differ by class");
        }
        quorums.forEach(quorum -> quorum.ifPresent(tasks -> keys.put("first", tasks)));
    }

    private OptionalInt quorum(Parameter strategy, Traffic.At fork) {
        if (strategy.kind().equals("PartialJoin")) {
            int needed = strategy.parts(1).getFirst().limit().orElse(0);
            Copies made =
                    Objects.requireNonNull(traffic.copiesAt(fork.station()).get(fork.jobClass()));
            if (needed == 0 || needed > made.fewest()) {
                remarks.refuse(strategy.element(), "a quorum that the tasks of " + fork.station() + " may never reach");
            }
            return OptionalInt.of(needed);
        }
        if (!strategy.kind().equals("NormalJoin")) {
            remarks.refuse(
                    strategy.element(),
                    strategy.kind().equals("GuardJoin")
                            ? "a guard join"
                            : "the join strategy " + Excerpts.quoted(strategy.kind()));
        }
        return OptionalInt.empty();
    }

    private static void putSwitches(Map<String, Object> keys, Map<CustomerClass, Map<CustomerClass, Double>> switches) {
        Map<String, Object> becomes = map();
        switches.forEach((before, chances) -> {
            Map<String, Object> after = map();
            chances.forEach((jobClass, chance) -> after.put(jobClass.name(), chance));
            if (!chances.keySet().equals(Set.of(before))) {
                becomes.put(before.name(), simplest(after));
            }
        });
        if (!becomes.isEmpty()) {
            keys.put("becomes", becomes);
        }
    }

    /** In JMT each class takes its own turns, so only other routes can be shared. */
    private void putRoutes(Station station, Map<String, Object> keys) {
        Map<String, Object> routes = map();
        Map<CustomerClass, Routing> routings = traffic.routingsAt(station);
        routings.forEach((jobClass, routing) -> routes.put(jobClass.name(), route(station, jobClass, routing)));
        boolean turns = routings.values().stream()
                .anyMatch(routing ->
                        routing.rule() == Routing.Rule.TURNS && routing.hops().size() > 1);
        if (routes.size() == 1 || (!turns && Set.copyOf(routes.values()).size() == 1)) {
            keys.put("to", routes.values().iterator().next());
        } else {
            keys.put("routes", routes);
        }
    }

    private Object route(Station station, CustomerClass jobClass, Routing routing) {
        List<String> targets = routing.hops().stream()
                .map(hop -> firstNodeOn(station, jobClass, hop))
                .toList();
        if (routing.rule() == Routing.Rule.CHANCE) {
            Map<String, Object> chances = map();
            for (int at = 0; at < targets.size(); at++) {
                chances.put(targets.get(at), routing.hops().get(at).chance());
            }
            return simplest(chances);
        }
        if (targets.size() == 1) {
            return targets.getFirst();
        }
        if (routing.rule() == Routing.Rule.SHORTEST && targets.stream().anyMatch(entrances::containsValue)) {
            remarks.refuse(station.element, "routing to the shortest queue into a region that makes jobs wait");
        }
        return map(routing.rule() == Routing.Rule.TURNS ? "sequence" : "shortest", targets);
    }

    /** A name that is certain stands alone. */
    private static Object simplest(Map<String, Object> chances) {
        boolean certain =
                chances.size() == 1 && (chances.containsValue(1.0) || chances.containsValue(new ModelText.Share(1)));
        return certain ? chances.keySet().iterator().next() : chances;
    }

    /** Our nodes change a job's class before they route it, so a class that depends on the route needs a node. */
    private String firstNodeOn(Station station, CustomerClass jobClass, Hop hop) {
        String target = entrance(station, hop.target());
        if (hop.becomes().isEmpty() || hop.becomes().keySet().equals(Set.of(jobClass))) {
            return target;
        }
        String name = names.part(station, jobClass.name() + " to " + hop.target().name);
        Map<String, Object> keys = node(station, name, "type", "transfer");
        putSwitches(keys, Map.of(jobClass, hop.becomes()));
        keys.put("to", target);
        return name;
    }

    /** A job that comes from outside a region waits for room in a transfer, so that its sender is free. */
    private String entrance(Station sender, Station target) {
        if (regionOf(target).filter(Region::makesJobsWait).isEmpty()
                || regionOf(sender).equals(regionOf(target))) {
            return names.of(target);
        }
        return entrances.computeIfAbsent(target, _ -> {
            String name = names.part(target, "waiting");
            var _ = node(target, name, "type", "transfer", "to", names.of(target));
            return name;
        });
    }
}

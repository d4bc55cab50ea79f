package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.jmt.Station.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The stations that can be full, and what then becomes of a job. JMT's {@code size} counts those in service. */
final class Capacities {
    private static final String DROP = "drop";
    private static final String BLOCK = "BAS blocking";
    private static final String WAIT = "waiting queue";

    private final StationGraph graph;
    private final Traffic traffic;
    private final Servers servers;
    private final Remarks remarks;
    private final Map<Station, Integer> sizes = new HashMap<>();
    private final Set<Station> blocking = new LinkedHashSet<>();
    private final Set<Station> blocked = new HashSet<>();

    Capacities(StationGraph graph, Traffic traffic, Servers servers, Remarks remarks) {
        this.graph = graph;
        this.traffic = traffic;
        this.servers = servers;
        this.remarks = remarks;
        for (Station station : graph.stations()) {
            if (!traffic.classesAt(station).isEmpty()) {
                station.optional("size").ifPresent(size -> size.limit().ifPresent(jobs -> read(station, size, jobs)));
            }
        }
        blocking.forEach(full -> traffic.sendersTo(full).forEach(sender -> checkSender(sender, full)));
    }

    Map<String, Object> keys(Station station) {
        Map<String, Object> keys = ModelText.map();
        Optional.ofNullable(sizes.get(station)).ifPresent(size -> keys.put("capacity", size));
        if (blocking.contains(station)) {
            keys.put("when_full", "block");
        }
        return keys;
    }

    boolean isFinite(Station station) {
        return sizes.containsKey(station);
    }

    /** Whether a full station can hold up this one's jobs. */
    boolean canBeBlocked(Station station) {
        return blocked.contains(station);
    }

    boolean takesPartInBlocking(Station station) {
        return blocked.contains(station) || blocking.contains(station);
    }

    private void read(Station station, Parameter size, int jobs) {
        List<String> rules = traffic.classesAt(station).stream()
                .map(jobClass -> rule(station, jobClass))
                .distinct()
                .toList();
        Element where = size.element();
        if (station.kind.serves() && jobs > 0 && rules.equals(List.of(DROP))) {
            sizes.put(station, jobs);
        } else if (mostJobsAt(station) <= jobs) {
            return;
        } else if (!station.kind.serves() || jobs == 0) {
            remarks.refuse(where, jobs == 0 ? "a capacity of 0" : "a capacity at a node that serves no jobs");
        } else if (rules.size() > 1) {
            remarks.refuse(where, "drop rules that differ by class (" + Excerpts.listed(rules) + ")");
        } else if (rules.getFirst().equals(BLOCK) && isPlainQueue(station, jobs)) {
            sizes.put(station, jobs);
            blocking.add(station);
        } else if (rules.getFirst().equals(WAIT) && isPlainQueue(station, jobs)) {
            // Jobs overflow into a second line without limit, which changes nothing if both are served in order.
            if (!Disciplines.of(station, servers.timesAt(station), remarks).isEmpty()) {
                remarks.refuse(where, "the drop rule 'waiting queue' with any order but first come, first served");
            }
        } else {
            remarks.refuse(
                    where,
                    "the drop rule " + Excerpts.quoted(rules.getFirst())
                            + (List.of(BLOCK, WAIT).contains(rules.getFirst())
                                    ? " with sharing, pre-emption, reneging, or fewer places than servers"
                                    : ""));
        }
    }

    /** The earliest releases have one flag for all classes. */
    private static String rule(Station station, CustomerClass jobClass) {
        return station.optional("drop")
                .map(drop -> drop.truth() ? DROP : WAIT)
                .orElseGet(() ->
                        station.required("dropStrategies").of(jobClass).text().strip());
    }

    private boolean isPlainQueue(Station station, int size) {
        return station.kind == Kind.SERVER
                && size >= station.servers()
                && servers.patience(station).isEmpty();
    }

    /** A bound on the jobs that can be there at once. */
    private long mostJobsAt(Station station) {
        Collection<CustomerClass> classes = traffic.classesAt(station).stream().anyMatch(traffic::isSwitched)
                ? graph.classes()
                : traffic.classesAt(station);
        return traffic.hasForks() || !classes.stream().allMatch(CustomerClass::isClosed)
                ? Long.MAX_VALUE
                : classes.stream().mapToLong(CustomerClass::population).sum();
    }

    /** In JMT a blocked job has already left its sender's count, although it still holds the server. */
    private void checkSender(Station sender, Station full) {
        blocked.add(sender);
        String blockedBy = "BAS blocking by " + full;
        if (sender.kind == Kind.SOURCE) {
            remarks.refuse(sender.element, blockedBy + " of a source, whose arrivals JMT then suspends");
        } else if (sender.kind == Kind.PREEMPTIVE_SERVER) {
            remarks.refuse(sender.element, blockedBy + " of a pre-emptive server");
        } else if (sizes.containsKey(sender)) {
            remarks.refuse(
                    sender.element, blockedBy + " of a finite queue, in whose size JMT does not count the blocked job");
        } else if (traffic.routingsAt(sender).values().stream().anyMatch(Routing::switches)) {
            remarks.refuse(sender.element, blockedBy + " of a node with class-switch routing");
        }
    }
}

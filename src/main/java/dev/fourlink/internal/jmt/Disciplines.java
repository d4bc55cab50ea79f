package dev.fourlink.internal.jmt;

import static dev.fourlink.internal.jmt.ModelText.map;

import dev.fourlink.internal.input.Excerpts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Translates a server's order of service. JMT always serves the head of the queue, and a strategy for each class says
 * where a job is put.
 */
final class Disciplines {
    private static final String PRIORITY = "Priority";
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "SJFStrategy", "shortest job first (SJF)",
            "LJFStrategy", "longest job first (LJF)",
            "SRPTStrategy", "shortest remaining processing time (SRPT)",
            "LCFSPRStrategy", "pre-emptive last come, first served (LCFS-PR)",
            "EDDStrategy", "earliest due date (EDD)",
            "EDFStrategy", "earliest deadline first (EDF)");

    private final Station station;
    private final Map<CustomerClass, Times> services;
    private final Remarks remarks;

    private Disciplines(Station station, Map<CustomerClass, Times> services, Remarks remarks) {
        this.station = station;
        this.services = services;
        this.remarks = remarks;
    }

    /** The keys that give the order of the classes with these services; none for first come, first served. */
    static Map<String, Object> of(Station station, Map<CustomerClass, Times> services, Remarks remarks) {
        var reader = new Disciplines(station, services, remarks);
        station.optional("QueueGetStrategy")
                .filter(strategy -> !strategy.isNull() && !strategy.kind().equals("FCFSstrategy"))
                .ifPresent(strategy ->
                        remarks.refuse(strategy.element(), "the queue order " + Excerpts.quoted(strategy.kind())));
        return station.kind == Station.Kind.SHARED_SERVER ? reader.sharing() : reader.queueing();
    }

    private Map<String, Object> queueing() {
        String strategy = common("QueuePutStrategy", "TailStrategy");
        boolean ranked = isRanked(strategy);
        Comparator<CustomerClass> byPriority = Comparator.comparingLong(jobClass -> ranked ? ~jobClass.priority() : 0);
        String order = withoutPriority(strategy);
        if (station.kind == Station.Kind.PREEMPTIVE_SERVER && !order.equals("FCFSPRStrategy")) {
            return refused(UNSUPPORTED.getOrDefault(order, "pre-emption in the order " + Excerpts.quoted(strategy)));
        }
        return switch (order) {
            case "TailStrategy" -> levels("priority", byPriority);
            case "FCFSPRStrategy" -> levels("preemptive", byPriority);
            case "HeadStrategy" ->
                ranked ? refused("last come, first served within priorities") : map("discipline", "lcfs");
            case "RandStrategy" -> ranked ? refused("random order within priorities") : map("discipline", "random");
            case "SEPTStrategy", "LEPTStrategy" -> {
                // JMT has no mean for a trace, and works out a gamma's as if its scale were a rate.
                if (services.size() > 1
                        && services.values().stream()
                                .anyMatch(times ->
                                        times.isReplayed() || times.kind().equals("GammaDistr"))) {
                    yield refused("an order by expected time (SEPT or LEPT) with gamma or replayed times");
                }
                double sign = order.equals("SEPTStrategy") ? 1 : -1;
                yield levels(
                        "priority",
                        byPriority.thenComparingDouble(jobClass -> sign
                                * Objects.requireNonNull(services.get(jobClass)).mean()));
            }
            default -> refused(UNSUPPORTED.getOrDefault(order, "the queue order " + Excerpts.quoted(strategy)));
        };
    }

    private Map<String, Object> sharing() {
        String strategy = common("PSStrategy", "EPSStrategy");
        var weights = new LinkedHashMap<String, Double>();
        station.optional("serviceWeights")
                .filter(_ -> withoutPriority(strategy).equals("DPSStrategy"))
                .ifPresent(all -> services.keySet()
                        .forEach(jobClass ->
                                weights.put(jobClass.name(), all.of(jobClass).positive())));
        if (isRanked(strategy)) {
            return refused("processor sharing with priorities");
        }
        return switch (withoutPriority(strategy)) {
            case "EPSStrategy" -> map("discipline", "ps");
            case "DPSStrategy" ->
                Set.copyOf(weights.values()).size() <= 1
                        ? map("discipline", "ps")
                        : station.servers() == 1
                                ? map("discipline", "ps", "weights", weights)
                                : refused("discriminatory processor sharing (DPS) with several servers");
            case "GPSStrategy" ->
                services.size() == 1 ? map("discipline", "ps") : refused("generalized processor sharing (GPS)");
            default -> refused("the sharing strategy " + Excerpts.quoted(strategy));
        };
    }

    /** The strategy that all the classes have. */
    private String common(String parameter, String otherwise) {
        List<String> strategies = station.optional(parameter).stream()
                .flatMap(all -> services.keySet().stream()
                        .map(jobClass -> all.of(jobClass).kind()))
                .distinct()
                .toList();
        if (strategies.size() > 1) {
            remarks.refuse(
                    station.required(parameter).element(),
                    "queue orders that differ by class (" + Excerpts.listed(strategies) + ")");
        }
        return strategies.isEmpty() ? otherwise : strategies.getFirst();
    }

    private boolean isRanked(String strategy) {
        return strategy.endsWith(PRIORITY)
                && services.keySet().stream()
                                .map(CustomerClass::priority)
                                .distinct()
                                .count()
                        > 1;
    }

    private static String withoutPriority(String strategy) {
        return strategy.endsWith(PRIORITY) ? strategy.substring(0, strategy.length() - PRIORITY.length()) : strategy;
    }

    /** Classes that the order cannot tell apart share a level. */
    private Map<String, Object> levels(String discipline, Comparator<CustomerClass> order) {
        var levels = new TreeMap<CustomerClass, List<String>>(order);
        services.keySet()
                .forEach(jobClass ->
                        levels.computeIfAbsent(jobClass, _ -> new ArrayList<>()).add(jobClass.name()));
        List<Object> priorities = levels.values().stream()
                .<Object>map(level -> level.size() == 1 ? level.getFirst() : level)
                .toList();
        return levels.size() == 1 ? map() : map("discipline", discipline, "priorities", priorities);
    }

    private Map<String, Object> refused(String feature) {
        remarks.refuse(station.element, feature);
        return map();
    }
}

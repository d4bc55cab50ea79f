package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.jmt.Routing.Hop;
import dev.fourlink.internal.jmt.Routing.Rule;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the strategies of a station's Router section, and the matrix of a class switch. */
final class RoutingStrategies {
    private static final int LONGEST_ROUND = 100_000;

    /** These choose among the connections by their state, which is no choice if there is only one. */
    private static final Map<String, String> BY_STATE = Map.of(
            "ShortestResponseTimeRoutingStrategy", "routing to the shortest response time",
            "LeastUtilizationRoutingStrategy", "routing to the least utilization",
            "FastestServiceRoutingStrategy", "routing to the fastest service",
            "PowerOfKRoutingStrategy", "power-of-k routing",
            "LoadDependentRoutingStrategy", "load-dependent routing");

    private final StationGraph graph;
    private final Remarks remarks;

    RoutingStrategies(StationGraph graph, Remarks remarks) {
        this.graph = graph;
        this.remarks = remarks;
    }

    /** The connections that JMT's strategies choose among. They keep a closed class from sinks. */
    static List<Station> choices(Station station, CustomerClass jobClass) {
        return station.targets.stream()
                .filter(target -> !(jobClass.isClosed() && target.kind == Station.Kind.SINK))
                .toList();
    }

    /** What is refused gives every connection, so that the refusals beyond it are found too. */
    Routing of(Station station, CustomerClass jobClass) {
        Parameter strategy = station.required("RoutingStrategy").of(jobClass);
        List<Station> choices = choices(station, jobClass);
        Routing routing = switch (strategy.kind()) {
            case "RandomStrategy" -> Routing.among(Rule.CHANCE, choices);
            case "RoundRobinStrategy" -> Routing.among(Rule.TURNS, choices);
            case "WeightedRoundRobinStrategy" -> Routing.among(Rule.TURNS, weightedRound(station, strategy));
            case "ShortestQueueLengthRoutingStrategy" -> {
                if (choices.size() > 1 && !choices.stream().allMatch(target -> target.kind.serves())) {
                    remarks.refuse(
                            strategy.element(), "routing to the shortest queue among nodes that are not all queues");
                }
                yield Routing.among(Rule.SHORTEST, choices);
            }
            case "EmpiricalStrategy" -> byChance(station, strategy, false);
            case "ClassSwitchRoutingStrategy" -> byChance(station, strategy, true);
            case "DisabledRoutingStrategy" -> Routing.among(Rule.CHANCE, List.of());
            default -> {
                if (choices.size() > 1 || !BY_STATE.containsKey(strategy.kind())) {
                    remarks.refuse(
                            strategy.element(),
                            BY_STATE.getOrDefault(strategy.kind(), "the routing " + Excerpts.quoted(strategy.kind()))
                                    + ", for " + jobClass);
                }
                yield Routing.among(Rule.CHANCE, choices);
            }
        };
        if (routing.hops().isEmpty()) {
            remarks.refuse(strategy.element(), "jobs of " + jobClass + " that come here and have no route onward");
        }
        for (Hop hop : routing.hops()) {
            if (hop.becomes().isEmpty() && !choices.contains(hop.target())) {
                remarks.refuse(strategy.element(), "routing the closed " + jobClass + " to the sink " + hop.target());
            }
        }
        return routing;
    }

    /** The chance of each class that a class switch gives to a job. JMT scales a row to sum to 1. */
    Map<CustomerClass, Double> switched(Station station, CustomerClass jobClass) {
        Parameter row = station.required("matrix").of(jobClass);
        var weights = new LinkedHashMap<CustomerClass, Double>();
        graph.classes().forEach(next -> weights.put(next, row.of(next).nonNegative()));
        weights.values().removeIf(weight -> weight == 0);
        if (weights.isEmpty()) {
            remarks.refuse(row.element(), "a class switch whose row for " + jobClass + " is all zeros");
            return Map.of(jobClass, 1.0);
        }
        double sum = weights.values().stream()
                .map(BigDecimal::valueOf)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        weights.replaceAll((_, weight) -> weight / sum);
        return weights;
    }

    /** The station that this parameter names, to which the sender must be connected. */
    Station target(Station sender, Parameter name) {
        Station target = graph.station(name.element(), name.text());
        if (!sender.targets.contains(target)) {
            throw name.element().error("it sends jobs to " + target + ", but has no connection to it");
        }
        return target;
    }

    private Routing byChance(Station station, Parameter strategy, boolean switches) {
        var hops = new LinkedHashMap<Station, Hop>();
        for (Parameter entry : strategy.items()) {
            List<Parameter> parts = entry.parts(switches ? 3 : 2);
            double chance = parts.get(1).probability();
            if (chance > 0) {
                Station target = target(station, parts.getFirst());
                if (hops.put(target, new Hop(target, chance, switches ? newClasses(parts.get(2)) : Map.of())) != null) {
                    throw entry.element().error(target + " has two probabilities");
                }
            }
        }
        return new Routing(Rule.CHANCE, List.copyOf(hops.values()));
    }

    private Map<CustomerClass, Double> newClasses(Parameter entries) {
        var chances = new LinkedHashMap<CustomerClass, Double>();
        for (Parameter entry : entries.parts()) {
            List<Parameter> parts = entry.parts(2);
            chances.merge(
                    graph.jobClass(entry.element(), parts.getFirst().text()),
                    parts.getLast().probability(),
                    Double::sum);
        }
        chances.values().removeIf(chance -> chance == 0);
        if (chances.isEmpty()) {
            throw entries.element().error("this route gives its jobs no class");
        }
        return chances;
    }

    /**
     * JMT passes over the connections again and again, with a bar that falls from the greatest weight by their common
     * divisor, and takes each whose weight reaches the bar.
     */
    private List<Station> weightedRound(Station station, Parameter strategy) {
        var weights = new HashMap<Station, Integer>();
        for (Parameter entry : strategy.items()) {
            weights.put(
                    target(station, entry.parts(2).getFirst()),
                    entry.parts(2).getLast().count());
        }
        int step = weights.values().stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
        if (step == 0 || weights.size() < station.targets.size()) {
            return List.of();
        }
        if (weights.values().stream().mapToLong(weight -> weight / step).sum() > LONGEST_ROUND) {
            remarks.refuse(strategy.element(), "a round of over " + Quantities.grouped(LONGEST_ROUND) + " turns");
            return List.copyOf(station.targets);
        }
        var round = new ArrayList<Station>();
        for (int bar = Collections.max(weights.values()); bar > 0; bar -= step) {
            for (Station target : station.targets) {
                if (weights.getOrDefault(target, 0) >= bar) {
                    round.add(target);
                }
            }
        }
        return round;
    }
}

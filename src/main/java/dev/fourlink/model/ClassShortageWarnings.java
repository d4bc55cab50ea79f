package dev.fourlink.model;

import static dev.fourlink.internal.input.Excerpts.quoted;

import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.ClassReachability.Visit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the matches of classes that strand jobs, because one class that they need is missing, scarce or slow. */
final class ClassShortageWarnings {
    private static final double ROUNDING = 1 + 1e-6;

    private final ClassReachability visits;
    private final OverloadWarnings flows;

    /** By class: the most jobs that are ever made, and the most that are made in a unit of time. */
    private final Map<String, Double> supply = new HashMap<>();

    private final Map<String, Double> rate = new HashMap<>();

    /**
     * Where those bounds do not hold: after a split, a user's node or a change of class, and for the rate, on a cycle.
     */
    private final Set<Visit> multiplied;

    private final Set<Visit> repeated;

    private ClassShortageWarnings(
            List<NodeSpec> nodes, ClassReachability visits, OverloadWarnings flows, double until) {
        this.visits = visits;
        this.flows = flows;
        for (NodeSpec node : nodes) {
            node.initialJobs().forEach((jobClass, count) -> made(jobClass, count, count / until));
            if (node.type() == NodeSpec.Type.SOURCE) {
                double jobs = (double) node.mostJobs();
                double pace = node.times == null ? Double.POSITIVE_INFINITY : 1 / node.times.meanAtLeast();
                made(node.jobClass, jobs, Math.min(pace, jobs / until));
            }
        }
        multiplied = GraphSearches.reach(
                visits.all().stream()
                        .filter(visit -> visit.is(NodeSpec.Type.SPLIT)
                                || visit.is(NodeSpec.Type.CUSTOM)
                                || !visit.node.becomes.isEmpty())
                        .toList(),
                visit -> visit.next);
        repeated = GraphSearches.among(visits.all(), visit -> visit.next, true).stream()
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    static List<String> in(List<NodeSpec> nodes, ClassReachability visits, OverloadWarnings flows, double until) {
        List<NodeSpec> matches = nodes.stream()
                .filter(node -> !node.needs.isEmpty() && visits.reaches(node))
                .toList();
        var warnings = new WarningList();
        if (!matches.isEmpty()) {
            var shortages = new ClassShortageWarnings(nodes, visits, flows, until);
            for (NodeSpec match : matches) {
                shortages.lack(match).or(() -> shortages.lag(match)).ifPresent(warnings::add);
            }
        }
        return warnings.list();
    }

    private void made(String jobClass, double jobs, double inUnitTime) {
        supply.merge(jobClass, jobs, Double::sum);
        rate.merge(jobClass, inUnitTime, Double::sum);
    }

    private Optional<String> lack(NodeSpec match) {
        if (match.needs.keySet().stream()
                .allMatch(jobClass -> visits.of(match, jobClass).isEmpty())) {
            return Optional.of(match + " never holds a job, as no class that it needs can come to it;"
                    + " route those classes to it, or change its 'needs'");
        }
        for (Map.Entry<String, Integer> need : match.needs.entrySet()) {
            Optional<Visit> visit = visits.of(match, need.getKey());
            double jobs = supply.getOrDefault(need.getKey(), 0.0);
            if (visit.isEmpty() || (!multiplied.contains(visit.get()) && jobs < need.getValue())) {
                return Optional.of(match + " holds its jobs for ever: a set needs " + need.getValue() + " of class "
                        + quoted(need.getKey())
                        + (visit.isEmpty()
                                ? ", and none can come to it; route that class to it"
                                : ", and the model has only " + Quantities.plain(jobs) + "; make more")
                        + ", or change its 'needs'");
            }
        }
        return Optional.empty();
    }

    private Optional<String> lag(NodeSpec match) {
        Map.Entry<String, Integer> fast = match.needs.entrySet().stream()
                .max(Comparator.comparingDouble(need -> flows.atMatch(match, need.getKey()) / need.getValue()))
                .orElseThrow();
        double sets = flows.atMatch(match, fast.getKey()) / fast.getValue();
        return match.needs.entrySet().stream()
                .filter(need -> rate.getOrDefault(need.getKey(), 0.0) / need.getValue() * ROUNDING < sets)
                .filter(need -> visits.of(match, need.getKey())
                        .filter(visit -> !multiplied.contains(visit) && !repeated.contains(visit))
                        .isPresent())
                .findFirst()
                .map(slow -> match + " holds ever more jobs of class " + quoted(fast.getKey()) + ", as class "
                        + quoted(slow.getKey())
                        + " comes too slowly to complete their sets; bring the sources' rates into the proportion of"
                        + " its 'needs'");
    }
}

package dev.fourlink.model;

import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.model.ClassReachability.Visit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds where the jobs of an endless source go round for ever. A source with a limit may be filling a closed loop. */
final class EndlessCycleWarnings {
    private EndlessCycleWarnings() {}

    static List<String> in(ClassReachability visits) {
        List<Visit> endless =
                visits.all().stream().filter(visit -> visit.node.isEndless()).toList();
        if (endless.isEmpty()) {
            return List.of();
        }
        Set<Visit> canLeave = GraphSearches.reach(
                visits.all().stream()
                        .filter(visit -> visit.is(NodeSpec.Type.SINK)
                                || visit.is(NodeSpec.Type.CUSTOM)
                                || visit.node.losesJobs())
                        .toList(),
                visit -> visit.previous);
        if (canLeave.size() == visits.all().size()) {
            return List.of();
        }
        Set<Visit> fed = GraphSearches.reach(endless, visit -> visit.is(NodeSpec.Type.CUSTOM) ? List.of() : visit.next);
        List<Visit> trapped = visits.all().stream()
                .filter(visit -> fed.contains(visit) && !canLeave.contains(visit))
                .toList();
        var warnings = new WarningList();
        var named = new HashSet<NodeSpec>();
        for (List<Visit> loop : GraphSearches.among(trapped, visit -> visit.next, true)) {
            if (named.add(loop.getFirst().node)) {
                warnings.add(() -> "jobs keep coming to the loop "
                        + GraphSearches.name(loop, visit -> visit.next, visit -> visit.node.name())
                        + " and can never leave; give a node on it a route to 'exit', or give the source a 'limit'");
            }
        }
        return warnings.list();
    }
}

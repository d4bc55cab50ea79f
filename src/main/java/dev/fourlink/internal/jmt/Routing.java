package dev.fourlink.internal.jmt;

import java.util.List;
import java.util.Map;

/** Where a station sends the jobs of one class. */
record Routing(Rule rule, List<Hop> hops) {
    enum Rule {
        CHANCE,
        TURNS,
        SHORTEST
    }

    /**
     * One way on.
     *
     * @param chance its probability, as our file writes it, if the rule is chance
     * @param becomes the chance of each class that the job takes on its way; empty if it keeps its own
     */
    record Hop(Station target, Object chance, Map<CustomerClass, Double> becomes) {}

    /** Whether it can change a job's class. */
    boolean switches() {
        return hops.stream().anyMatch(hop -> !hop.becomes.isEmpty());
    }

    /** Each of these has the same share. */
    static Routing among(Rule rule, List<Station> targets) {
        return new Routing(
                rule,
                targets.stream()
                        .map(target -> new Hop(target, new ModelText.Share(targets.size()), Map.of()))
                        .toList());
    }
}

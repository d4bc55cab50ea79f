package dev.fourlink.model;

import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.input.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Warnings of one kind. A generated model can repeat a mistake a million times, so only the first few are worded. */
final class WarningList {
    private static final int MOST_OF_A_KIND = 10;

    private final List<String> worded = new ArrayList<>();
    private long more;

    /** All that is legal in these nodes but probably not meant. */
    static List<String> about(List<NodeSpec> nodes, List<NodeSpec> declared, List<JobLimit> limits, double until) {
        var byName = new LinkedHashMap<String, NodeSpec>();
        nodes.forEach(node -> byName.put(node.name(), node));
        var visits = new ClassReachability(byName);
        var overloads = new OverloadWarnings(byName, limits);
        return Stream.of(
                        UnusedValueWarnings.in(declared, until),
                        UnusedRouteWarnings.in(declared, visits),
                        QueueWarnings.in(declared, limits),
                        SplitMatchWarnings.in(visits),
                        ClassShortageWarnings.in(declared, visits, overloads, until),
                        limits.stream().anyMatch(JobLimit::isGroup)
                                ? List.<String>of()
                                : EndlessCycleWarnings.in(visits),
                        overloads.warnings())
                .flatMap(List::stream)
                .toList();
    }

    void add(String warning) {
        add(() -> warning);
    }

    /** For one that is costly to word. */
    void add(Supplier<String> warning) {
        if (worded.size() < MOST_OF_A_KIND) {
            worded.add(warning.get());
        } else {
            more++;
        }
    }

    List<String> list() {
        return more == 0
                ? List.copyOf(worded)
                : Stream.concat(worded.stream(), Stream.of("and " + Quantities.grouped(more) + " more of that kind"))
                        .toList();
    }
}

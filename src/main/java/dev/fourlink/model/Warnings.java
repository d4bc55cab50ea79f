package dev.fourlink.model;

import dev.fourlink.internal.input.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Warnings of one kind. A generated model can repeat a mistake a million times, so only the first few are worded. */
final class Warnings {
    private static final int MOST_OF_A_KIND = 10;

    private final List<String> worded = new ArrayList<>();
    private long more;

    /** All that is legal in these nodes but probably not meant. */
    static List<String> about(List<NodeSpec> nodes, List<NodeSpec> declared, double until) {
        var byName = new LinkedHashMap<String, NodeSpec>();
        nodes.forEach(node -> byName.put(node.name(), node));
        var visits = new Visits(byName);
        var overloads = new Overloads(byName);
        return Stream.of(
                        UnusedValues.in(declared, until),
                        UnusedRoutes.in(declared, visits),
                        Copies.in(visits),
                        Shortages.in(declared, visits, overloads, until),
                        Traps.in(visits),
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

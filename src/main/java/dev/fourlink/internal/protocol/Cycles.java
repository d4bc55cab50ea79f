package dev.fourlink.internal.protocol;

import dev.fourlink.internal.nodes.Circuits;
import dev.fourlink.internal.protocol.Plan.Vertex;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Questions about a model's cycles. */
public final class Cycles {

    private Cycles() {}

    /** The largest sets of these nodes in which each can reach the others, in order of number. A lone node counts only if it feeds itself, and self-loops do. */
    public static List<List<Vertex>> among(Plan plan, Predicate<Vertex> included, boolean selfLoops) {
        return Circuits.among(plan.declared().stream().filter(included).toList(), Vertex::targets, selfLoops).stream()
                .map(part -> part.stream()
                        .sorted(Comparator.comparingInt(Vertex::number))
                        .toList())
                .sorted(Comparator.comparingInt(part -> part.getFirst().number()))
                .toList();
    }

    /** Names a cycle round which null messages would make no headway, if there is one. */
    public static Optional<String> withoutLookahead(Plan plan, boolean selfLoops) {
        return among(plan, node -> !plan.hasLookahead(node), selfLoops).stream()
                .findFirst()
                .map(part -> "the cycle " + name(part) + " has no lookahead, or next to none");
    }

    private static String name(List<Vertex> part) {
        return Circuits.name(part, Vertex::targets, Vertex::name);
    }
}

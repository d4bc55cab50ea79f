package dev.fourlink.internal.report;

import java.math.BigDecimal;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A network in Graphviz's language. After a run on a grid it has weights, and a cluster for each processor. */
final class DotFile {
    private static final int DIGITS_IN_A_MILLISECOND = 6;

    private DotFile() {}

    static String of(String name, Participants participants) {
        var dot = new StringBuilder("digraph " + quoted(name) + " {\n  rankdir=LR;\n  node [shape=box];\n");
        boolean onGrid = !participants.work.isEmpty();
        for (Participants.Group group : participants.groups) {
            String work = BigDecimal.valueOf(participants.work.getOrDefault(group, 0L), DIGITS_IN_A_MILLISECOND)
                    .stripTrailingZeros()
                    .toPlainString();
            dot.append("  p" + group.id() + " [label=" + quoted(group.name())
                    + (onGrid ? ", weight=" + work + ", processor=" + group.processor() : "") + "];\n");
        }
        if (onGrid) {
            participants.groups.stream()
                    .collect(Collectors.groupingBy(
                            Participants.Group::processor,
                            TreeMap::new,
                            Collectors.mapping(group -> "p" + group.id(), Collectors.joining("; "))))
                    .forEach((processor, nodes) -> dot.append("  subgraph cluster_" + processor
                            + " { label=\"processor " + processor + "\"; " + nodes + " }\n"));
        }
        for (Participants.Edge edge : participants.edges) {
            long messages =
                    edge.counts.values().stream().mapToLong(Long::longValue).sum();
            dot.append("  p" + edge.from.id() + " -> p" + edge.to.id() + " [label=" + quoted(edge.channel)
                    + (onGrid ? ", weight=" + messages : "") + "];\n");
        }
        return dot.append("}\n").toString();
    }

    /** Graphviz reads entities even in a plain label. */
    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\R", "\\\\n")
                + '"';
    }
}

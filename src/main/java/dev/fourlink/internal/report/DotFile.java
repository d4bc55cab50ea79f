package dev.fourlink.internal.report;

/** A network in Graphviz's language. */
final class DotFile {
    private DotFile() {}

    static String of(String name, Participants participants) {
        var dot = new StringBuilder("digraph " + quoted(name) + " {\n  rankdir=LR;\n  node [shape=box];\n");
        participants.groups.forEach(
                group -> dot.append("  p" + group.id() + " [label=" + quoted(group.name()) + "];\n"));
        participants.edges.forEach(edge -> dot.append(
                "  p" + edge.from.id() + " -> p" + edge.to.id() + " [label=" + quoted(edge.channel) + "];\n"));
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

package dev.fourlink.internal.report;

/** A network in Graphviz's language. */
final class Dot {
    private Dot() {}

    static String of(String name, Cast cast) {
        var dot = new StringBuilder("digraph " + quoted(name) + " {\n  rankdir=LR;\n  node [shape=box];\n");
        cast.actors.forEach(actor -> dot.append("  p" + actor.id() + " [label=" + quoted(actor.name()) + "];\n"));
        cast.edges.forEach(edge -> dot.append(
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

package dev.fourlink.internal.tasks;

import java.nio.file.Path;
import java.util.List;

/**
 * Reads Scotch's source graph: a version, the numbers of vertices and of arcs, a base and flags, and then each vertex's
 * {@code [label] [load] degree} and {@code [load] end} for each arc. Line ends mean nothing.
 */
final class ScotchFile {
    private ScotchFile() {}

    static WeightedGraph read(Path file, String text) {
        var tokens = new NumberTokens(file, text);
        if (tokens.next(() -> "the version", 0) != 0) {
            throw tokens.error(
                    "a Scotch graph begins with its version, 0; a mesh or a distributed graph cannot be read");
        }
        long vertices = tokens.next(() -> "the number of vertices", 1);
        long arcs = tokens.next(() -> "the number of arcs", 0);
        int header = tokens.line();
        long base = tokens.next(() -> "the number of the first vertex", 0);
        List<Boolean> has = tokens.flags(tokens.next(() -> "the flags", 0), "the flags");
        var lists = new AdjacencyLists(tokens);
        for (long read = 0; read < vertices; read++) {
            if (!tokens.hasMore()) {
                throw tokens.error(
                        "the file ends after " + read + " of the " + vertices + " vertices that its header gives");
            }
            long label = has.get(0) ? tokens.next(() -> "a vertex's label", 0) : base + read;
            lists.addVertex(label, has.get(2) ? tokens.next(() -> "the load of vertex " + label, 0) : 1);
            for (long left = tokens.next(() -> "the degree of vertex " + label, 0); left > 0; left--) {
                long load = has.get(1) ? tokens.next(() -> "the load of an arc of vertex " + label, 0) : 1;
                lists.addNeighbour(tokens.next(() -> "a neighbour of vertex " + label, 0), load);
            }
        }
        if (tokens.hasMore()) {
            throw tokens.error("the file goes on after the " + vertices + " vertices that its header gives");
        }
        WeightedGraph graph = lists.graph();
        if (lists.arcs() != arcs) {
            throw tokens.errorAt(
                    header,
                    "the header gives " + arcs + " arcs, but the file has " + lists.arcs() + "; each edge is two");
        }
        return graph;
    }
}

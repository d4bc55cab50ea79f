package dev.fourlink.internal.tasks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads METIS's graph file: a header of {@code n m [fmt [ncon]]}, and a line for each vertex, which is blank if that
 * has no neighbours and no weight. Of several weights of a vertex, the first is its work. A vertex's size is what it
 * sends, if the edges have no weights.
 */
final class MetisFile {
    private final NumberTokens tokens;
    private final AdjacencyLists lists;
    private final List<Long> sizes = new ArrayList<>();

    private MetisFile(NumberTokens tokens) {
        this.tokens = tokens;
        lists = new AdjacencyLists(tokens);
    }

    static WeightedGraph read(Path file, String text) {
        return new MetisFile(new NumberTokens(file, text)).read();
    }

    private WeightedGraph read() {
        long vertices = tokens.next(() -> "the number of vertices", 1);
        int header = tokens.line();
        long edges = tokens.onLine(() -> "the number of edges", 0);
        List<Boolean> has =
                tokens.flags(tokens.hasMoreOnLine() ? tokens.onLine(() -> "the format", 0) : 0, "the format");
        long constraints = tokens.hasMoreOnLine() ? tokens.onLine(() -> "the number of weights of a vertex", 0) : 0;
        if (tokens.hasMoreOnLine() || (constraints > 0 && !has.get(1))) {
            throw tokens.error(
                    "the header is vertices, edges, a format, and how many weights a vertex has if the format gives it any");
        }
        for (long vertex = 1; vertex <= vertices; vertex++) {
            // An editor may have dropped the blank lines of the last vertices.
            if (!tokens.nextLine() && (lists.arcs() != 2 * edges || vertices - vertex > vertex)) {
                throw tokens.error("the file ends after " + (vertex - 1) + " of the " + vertices
                        + " vertices that its header gives");
            }
            readVertex(vertex, has.get(0), has.get(1) ? Math.max(1, constraints) : 0, has.get(2));
        }
        if (tokens.hasMore()) {
            throw tokens.error("there are more lines than the " + vertices
                    + " vertices that the header gives; a blank line counts as a vertex");
        }
        WeightedGraph graph = lists.graph();
        if (lists.arcs() != 2 * edges) {
            throw tokens.errorAt(header, "the header gives " + edges + " edges, but the file has " + lists.arcs() / 2);
        }
        return !has.get(0) || has.get(2)
                ? graph
                : new WeightedGraph(
                        graph.tasks(),
                        graph.arcs().stream()
                                .map(arc -> new WeightedGraph.Arc(arc.from(), arc.to(), (double) sizes.get(arc.from())))
                                .toList());
    }

    private void readVertex(long vertex, boolean sized, long weights, boolean weightedEdges) {
        sizes.add(sized ? tokens.onLine(() -> "the size of vertex " + vertex, 0) : 1);
        long work = 1;
        for (long weight = 0; weight < weights; weight++) {
            long given = tokens.onLine(() -> "a weight of vertex " + vertex, 0);
            work = weight == 0 ? given : work;
        }
        lists.addVertex(vertex, work);
        while (tokens.hasMoreOnLine()) {
            long neighbour = tokens.onLine(() -> "a neighbour of vertex " + vertex, 1);
            lists.addNeighbour(
                    neighbour,
                    weightedEdges
                            ? tokens.onLine(() -> "the weight of the edge from " + vertex + " to " + neighbour, 1)
                            : 1);
        }
    }
}

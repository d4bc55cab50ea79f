package dev.fourlink.internal.tasks;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.Set;

/**
 * Reads a graph in Graphviz's language. Only the attribute {@code weight} counts, of nodes and of edges. Repeated edges
 * add up, unless the graph is {@code strict}, and an edge from a node to itself is left out.
 */
final class DotGraphFile {
    private static final int DEEPEST = 200;
    private static final List<String> KEYWORDS = List.of("node", "edge", "graph", "digraph", "subgraph", "strict");

    /** A graph's or subgraph's nodes, and the weights that it gives to those made in it. */
    private static final class Scope {
        final Set<Integer> nodes = new LinkedHashSet<>();
        final Map<String, Scope> named = new HashMap<>();
        double nodeWeight = 1;
        double edgeWeight = 1;

        Scope inner() {
            var inner = new Scope();
            inner.nodeWeight = nodeWeight;
            inner.edgeWeight = edgeWeight;
            return inner;
        }
    }

    private record Ends(int from, int to) {}

    private final DotTokens tokens;
    private final List<WeightedGraph.Task> tasks = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final SequencedMap<Ends, Double> weights = new LinkedHashMap<>();
    private boolean strict;
    private boolean directed;

    private DotGraphFile(DotTokens tokens) {
        this.tokens = tokens;
    }

    static WeightedGraph read(Path file, String text) {
        return new DotGraphFile(new DotTokens(file, text)).read();
    }

    private WeightedGraph read() {
        strict = tokens.skip("strict");
        directed = tokens.skip("digraph");
        if (!directed && !tokens.skip("graph")) {
            throw unexpected("'graph' or 'digraph'");
        }
        if (!tokens.peek().is("{")) {
            id("the graph's name or '{'");
        }
        block(new Scope(), 0);
        tokens.skip(";");
        if (tokens.peek().kind() != DotTokens.Kind.END || tasks.isEmpty()) {
            throw tokens.error(
                    tokens.peek().line(),
                    tasks.isEmpty() ? "the graph has no nodes" : "the file must hold just one graph");
        }
        var arcs = new ArrayList<WeightedGraph.Arc>();
        weights.forEach((ends, weight) -> arcs.add(new WeightedGraph.Arc(ends.from, ends.to, weight)));
        return new WeightedGraph(tasks, arcs);
    }

    private void block(Scope scope, int depth) {
        if (depth > DEEPEST) {
            throw tokens.error(tokens.peek().line(), "subgraphs are nested more than " + DEEPEST + " deep");
        }
        expect("{");
        while (!tokens.skip("}")) {
            if (tokens.skip("node")) {
                scope.nodeWeight = weightAttribute().orElse(scope.nodeWeight);
            } else if (tokens.skip("edge")) {
                scope.edgeWeight = weightAttribute().orElse(scope.edgeWeight);
            } else if (tokens.skip("graph")) {
                weightAttribute();
            } else if (!tokens.skip(";")) {
                statement(scope, depth);
            }
        }
    }

    /** Nodes, a subgraph, a chain of edges between such, or an attribute of the graph. */
    private void statement(Scope scope, int depth) {
        boolean subgraph = isSubgraphNext();
        String first = subgraph ? "" : id("a node, a subgraph or '}'");
        if (!subgraph && tokens.skip("=")) {
            id("a value");
            return;
        }
        var chain = new ArrayList<>(List.of(subgraph ? subgraph(scope, depth) : nodes(first, scope)));
        while (tokens.peek().is("--") || tokens.peek().is("->")) {
            if (!tokens.skip(directed ? "->" : "--")) {
                throw unexpected(directed ? "'->', as this is a digraph," : "'--', as this is not a digraph,");
            }
            chain.add(isSubgraphNext() ? subgraph(scope, depth) : nodes(id("a node or a subgraph"), scope));
        }
        OptionalDouble weight = weightAttribute();
        if (chain.size() == 1 && !subgraph && weight.isPresent()) {
            chain.getFirst()
                    .forEach(node -> tasks.set(
                            node, new WeightedGraph.Task(tasks.get(node).name(), weight.getAsDouble())));
        }
        for (int step = 1; step < chain.size(); step++) {
            for (int from : chain.get(step - 1)) {
                chain.get(step).forEach(to -> addEdge(from, to, weight, scope));
            }
        }
    }

    private void addEdge(int from, int to, OptionalDouble weight, Scope scope) {
        for (Ends ends : from == to
                ? List.<Ends>of()
                : directed ? List.of(new Ends(from, to)) : List.of(new Ends(from, to), new Ends(to, from))) {
            weights.merge(
                    ends,
                    weight.orElse(scope.edgeWeight),
                    (earlier, now) -> strict ? weight.orElse(earlier) : earlier + now);
        }
    }

    private boolean isSubgraphNext() {
        return tokens.peek().is("subgraph") || tokens.peek().is("{");
    }

    private List<Integer> subgraph(Scope outer, int depth) {
        Scope scope = tokens.skip("subgraph") && !tokens.peek().is("{")
                ? outer.named.computeIfAbsent(id("the subgraph's name or '{'"), _ -> outer.inner())
                : outer.inner();
        block(scope, depth + 1);
        outer.nodes.addAll(scope.nodes);
        return List.copyOf(scope.nodes);
    }

    private List<Integer> nodes(String first, Scope scope) {
        var nodes = new ArrayList<>(List.of(node(first, scope)));
        while (tokens.skip(",")) {
            nodes.add(node(id("a node"), scope));
        }
        return nodes;
    }

    private int node(String name, Scope scope) {
        if (name.isBlank()) {
            throw tokens.error(tokens.peek().line(), "a node needs a name that is not blank");
        }
        while (tokens.skip(":")) {
            id("a port");
        }
        int position = positions.computeIfAbsent(name, _ -> {
            tasks.add(new WeightedGraph.Task(name, scope.nodeWeight));
            return tasks.size() - 1;
        });
        scope.nodes.add(position);
        return position;
    }

    /** Reads any lists of attributes that come next. */
    private OptionalDouble weightAttribute() {
        OptionalDouble weight = OptionalDouble.empty();
        while (tokens.skip("[")) {
            while (!tokens.skip("]")) {
                int line = tokens.peek().line();
                String key = id("an attribute or ']'");
                expect("=");
                String value = id("a value").strip();
                if (key.equalsIgnoreCase("weight") && !value.isEmpty()) {
                    if (!Quantities.isNumber(value) || !(Quantities.number(value) >= 0)) {
                        throw tokens.error(
                                line, "a weight must be a number of at least 0, not " + Excerpts.quoted(value));
                    }
                    weight = OptionalDouble.of(Quantities.number(value));
                }
                if (!tokens.skip(",")) {
                    tokens.skip(";");
                }
            }
        }
        return weight;
    }

    private String id(String wanted) {
        DotTokens.Token token = tokens.peek();
        if (token.kind() == DotTokens.Kind.MARK
                || token.kind() == DotTokens.Kind.END
                || KEYWORDS.stream().anyMatch(token::is)) {
            throw unexpected(wanted);
        }
        String text = tokens.take().text();
        return token.kind() == DotTokens.Kind.STRING && tokens.skip("+") ? text + id("a quoted string") : text;
    }

    private void expect(String mark) {
        if (!tokens.skip(mark)) {
            throw unexpected("'" + mark + "'");
        }
    }

    private BadInputException unexpected(String wanted) {
        return tokens.error(tokens.peek().line(), wanted + " was expected, not " + tokens.peek());
    }
}

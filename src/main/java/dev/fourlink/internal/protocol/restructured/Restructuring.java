package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.algorithms.DisjointSets;
import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.engine.graph.ModelCycles;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.placing.PlacementApplier;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Any model as closed loops on at most a given number of transfers (Nevison 1990, section 3).
 *
 * <p>Null messages between transfers gain their lookahead from the last server of a loop. So a cycle that passes no
 * such server stays within one transfer. The rest is shared out evenly, with each routing node beside its one sender or
 * target.
 *
 * <p>A root, as in his figure 7, is one more transfer with no share. All that passes between the others goes through
 * it.
 */
public final class Restructuring {
    /** One transfer's share of the model. */
    public static final class Part {
        final List<LoopNodes> chains = new ArrayList<>();
        final List<Vertex> sources = new ArrayList<>();
        final List<Vertex> pulledIn = new ArrayList<>();
        private final String name;

        private Part(String name) {
            this.name = name;
        }

        /** Of the transfer's process. */
        public String name() {
            return name;
        }

        public List<List<Vertex>> loops() {
            return chains.stream().map(LoopNodes::nodes).toList();
        }

        public List<Vertex> sources() {
            return sources;
        }

        /**
         * The nodes that the transfer runs itself: routing nodes, splits, reuniting matches, sinks, servers that keep a
         * queue, joined nodes, and users' nodes that make no promise.
         */
        public List<Vertex> pulledIn() {
            return pulledIn;
        }
    }

    private final ModelGraph graph;
    private final List<Part> parts = new ArrayList<>();
    private final Part[] partOf;
    private final Set<Vertex> delaying = new HashSet<>();
    private final @Nullable Part root;

    public Restructuring(ModelGraph graph, TransferLayout layout) {
        this.graph = graph;
        List<LoopNodes> chains = LoopNodes.allIn(graph);
        chains.stream().map(LoopNodes::last).filter(graph::hasLookahead).forEach(delaying::add);
        List<Integer> shares =
                layout.shares() == 1 ? Collections.nCopies(graph.size(), 0) : share(chains, layout.shares());
        var byShare = new TreeMap<Integer, Part>();
        List<Integer> used = shares.stream().distinct().sorted().toList();
        used.forEach(share -> byShare.put(
                share, new Part(graph.unusedName(used.size() == 1 ? "transfer" : "transfer-" + byShare.size()))));
        parts.addAll(byShare.values());
        root = layout.allowsRoot() && parts.size() > 1 ? new Part(graph.unusedName("transfer-root")) : null;
        if (root != null) {
            parts.add(root);
        }
        partOf = shares.stream().map(byShare::get).toArray(Part[]::new);
        chains.forEach(chain -> partOf(chain.head()).chains.add(chain));
        for (Vertex node : graph.declared()) {
            if (!LoopNodes.isLinear(node)) {
                (node.spec().type() == NodeSpec.Type.SOURCE && !node.isCoupled()
                                ? partOf(node).sources
                                : partOf(node).pulledIn)
                        .add(node);
            }
        }
    }

    /** A root comes last. */
    public List<Part> parts() {
        return parts;
    }

    boolean isRoot(Part part) {
        return part == root;
    }

    /** The transfers that a job passes between nodes of two different parts, with both ends. */
    List<Part> path(Vertex from, Vertex to) {
        return root == null ? List.of(partOf(from), partOf(to)) : List.of(partOf(from), root, partOf(to));
    }

    Part partOf(Vertex node) {
        return partOf[node.number()];
    }

    /** Whether it ends a loop, and has lookahead. */
    boolean delays(Vertex node) {
        return delaying.contains(node);
    }

    /** The nodes of other parts that a job entering here can reach in no time that the transfer can count on. */
    Set<Vertex> exitsWithoutDelay(Vertex entry) {
        Part part = partOf(entry);
        Set<Vertex> reached = GraphSearches.reach(
                List.of(entry), node -> partOf(node) != part || delays(node) ? List.of() : node.affected());
        reached.removeIf(node -> partOf(node) == part);
        return reached;
    }

    /** Each node's share, by number. */
    private List<Integer> share(List<LoopNodes> chains, int mostTransfers) {
        var together = new DisjointSets<Vertex>();
        var groups = new ArrayList<>(ModelCycles.among(graph, node -> !delays(node), false));
        chains.forEach(chain -> groups.add(chain.nodes()));
        groups.forEach(group -> group.forEach(node -> together.union(group.getFirst(), node)));
        var vertices = new ArrayList<ProcessGraph.Vertex>();
        var edges = new ArrayList<ProcessGraph.Edge>();
        for (Vertex node : graph.declared()) {
            List<Vertex> only = node.senders().size() == 1 ? node.senders() : node.targets();
            if (!LoopNodes.isLinear(node) && only.size() == 1) {
                together.union(node, only.getFirst());
            }
            node.targets().forEach(target -> edges.add(new ProcessGraph.Edge("", node.number(), target.number())));
        }
        for (int number = 0; number < graph.size(); number++) {
            vertices.add(new ProcessGraph.Vertex(
                    "", OptionalInt.empty(), together.find(graph.node(number)).number()));
        }
        return PlacementApplier.place(
                Placement.auto(),
                new ProcessGraph(vertices, edges),
                Grid.crossbar(Math.min(mostTransfers, graph.size())),
                Links.ROUTED);
    }
}

package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.nodes.Circuits;
import dev.fourlink.internal.placing.Placing;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.protocol.Cycles;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.Plan.Vertex;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.jgrapht.alg.util.UnionFind;

/**
 * Any model as closed loops on at most a given number of transfers (Nevison 1990, section 3).
 *
 * <p>Null messages between transfers gain their lookahead from the last server of a loop. So a cycle that passes no such server stays within one transfer. The rest is
 * shared out evenly, with each routing node beside its one sender or target.
 */
public final class Restructuring {
    /** One transfer's share of the model. */
    public static final class Part {
        final List<Chain> chains = new ArrayList<>();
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
            return chains.stream().map(Chain::nodes).toList();
        }

        public List<Vertex> sources() {
            return sources;
        }

        /** The nodes that the transfer runs itself: routing nodes, splits, reuniting matches, sinks, and users' nodes that make no promise. */
        public List<Vertex> pulledIn() {
            return pulledIn;
        }
    }

    private final Plan plan;
    private final List<Part> parts = new ArrayList<>();
    private final Part[] partOf;
    private final Set<Vertex> delaying = new HashSet<>();

    public Restructuring(Plan plan, int mostTransfers) {
        this.plan = plan;
        List<Chain> chains = Chain.allIn(plan);
        chains.stream().map(Chain::last).filter(plan::hasLookahead).forEach(delaying::add);
        List<Integer> shares = mostTransfers == 1 ? Collections.nCopies(plan.size(), 0) : share(chains, mostTransfers);
        var byShare = new TreeMap<Integer, Part>();
        List<Integer> used = shares.stream().distinct().sorted().toList();
        used.forEach(share -> byShare.put(
                share, new Part(plan.unusedName(used.size() == 1 ? "transfer" : "transfer-" + byShare.size()))));
        parts.addAll(byShare.values());
        partOf = shares.stream().map(byShare::get).toArray(Part[]::new);
        chains.forEach(chain -> partOf(chain.head()).chains.add(chain));
        for (Vertex node : plan.declared()) {
            if (!Chain.isLinear(node)) {
                (node.spec().type() == NodeSpec.Type.SOURCE ? partOf(node).sources : partOf(node).pulledIn).add(node);
            }
        }
    }

    public List<Part> parts() {
        return parts;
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
        Set<Vertex> reached = Circuits.reach(
                List.of(entry), node -> partOf(node) != part || delays(node) ? List.of() : node.targets());
        reached.removeIf(node -> partOf(node) == part);
        return reached;
    }

    /** Each node's share, by number. */
    private List<Integer> share(List<Chain> chains, int mostTransfers) {
        var together = new UnionFind<>(new LinkedHashSet<>(plan.declared()));
        var groups = new ArrayList<>(Cycles.among(plan, node -> !delays(node), false));
        chains.forEach(chain -> groups.add(chain.nodes()));
        groups.forEach(group -> group.forEach(node -> together.union(group.getFirst(), node)));
        var vertices = new ArrayList<ProcessGraph.Vertex>();
        var edges = new ArrayList<ProcessGraph.Edge>();
        for (Vertex node : plan.declared()) {
            List<Vertex> only = node.senders().size() == 1 ? node.senders() : node.targets();
            if (!Chain.isLinear(node) && only.size() == 1) {
                together.union(node, only.getFirst());
            }
            node.targets().forEach(target -> edges.add(new ProcessGraph.Edge("", node.number(), target.number())));
        }
        for (int number = 0; number < plan.size(); number++) {
            vertices.add(new ProcessGraph.Vertex(
                    "", OptionalInt.empty(), together.find(plan.node(number)).number()));
        }
        return Placing.place(
                Placement.auto(),
                new ProcessGraph(vertices, edges),
                Grid.crossbar(Math.min(mostTransfers, plan.size())),
                Links.ROUTED);
    }
}

package dev.fourlink.internal.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Gamma;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.util.UnionFind;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** Each agrees with a library that is too large to depend on for it alone. */
class AlgorithmsTest {
    private static final List<Integer> NODES = IntStream.range(0, 24).boxed().toList();

    @Property(seed = "1")
    void gamma(@ForAll @DoubleRange(min = 1, max = 120) double x) {
        assertThat(SpecialFunctions.gamma(x)).isCloseTo(Gamma.gamma(x), withinPercentage(1e-10));
    }

    @Property(seed = "2")
    void studentsBound(@ForAll @IntRange(min = 1, max = 5000) int degrees) {
        assertThat(SpecialFunctions.studentBound(degrees, 0.95))
                .isCloseTo(new TDistribution(degrees).inverseCumulativeProbability(0.975), withinPercentage(1e-6));
    }

    @Property(seed = "3")
    void cyclesAndSets(@ForAll long seed) {
        var random = new Random(seed);
        var graph = new DefaultDirectedGraph<Integer, DefaultEdge>(DefaultEdge.class);
        NODES.forEach(graph::addVertex);
        var theirs = new UnionFind<>(new HashSet<>(NODES));
        var ours = new DisjointSets<Integer>();
        for (int edge = random.nextInt(48); edge > 0; edge--) {
            int from = random.nextInt(NODES.size());
            int to = random.nextInt(NODES.size());
            graph.addEdge(from, to);
            theirs.union(from, to);
            ours.union(from, to);
        }
        assertThat(NODES.stream().map(ours::find))
                .isEqualTo(NODES.stream().map(theirs::find).toList());
        assertThat(GraphSearches.among(
                                NODES,
                                node -> graph.outgoingEdgesOf(node).stream()
                                        .map(graph::getEdgeTarget)
                                        .toList(),
                                true)
                        .stream()
                        .map(Set::copyOf))
                .containsExactlyInAnyOrderElementsOf(new KosarajuStrongConnectivityInspector<>(graph)
                        .stronglyConnectedSets().stream()
                                .filter(part -> part.size() > 1
                                        || part.stream().anyMatch(node -> graph.containsEdge(node, node)))
                                .toList());
    }
}

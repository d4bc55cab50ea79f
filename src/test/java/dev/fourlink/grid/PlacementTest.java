package dev.fourlink.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.internal.placing.PlacementApplier;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.placing.ProcessGraph.Edge;
import dev.fourlink.internal.placing.ProcessGraph.Vertex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacementTest {
    @TempDir
    Path folder;

    @Test
    void blockAndRoundRobinFollowTheDeclaredOrder() {
        assertThat(place(Placement.block(), graph(6), Grid.line(3))).containsExactly(0, 0, 1, 1, 2, 2);
        assertThat(place(Placement.block(), graph(2), Grid.line(8))).containsExactly(0, 1);
        assertThat(place(Placement.roundRobin(), graph(5), Grid.line(3))).containsExactly(0, 1, 2, 0, 1);
    }

    @Test
    void randomIsEvenAndRepeatsForOneSeed() {
        List<Integer> placed = place(Placement.random(7), graph(12), Grid.line(4));
        assertThat(placed)
                .isEqualTo(place(Placement.random(7), graph(12), Grid.line(4)))
                .isNotEqualTo(place(Placement.random(8), graph(12), Grid.line(4)))
                .containsExactlyInAnyOrderElementsOf(place(Placement.block(), graph(12), Grid.line(4)));
    }

    @Test
    void autoLaysAShuffledPipelineAlongALine() {
        var order = new ArrayList<>(IntStream.range(0, 24).boxed().toList());
        Collections.shuffle(order, new Random(1));
        ProcessGraph pipeline = graph(
                24, IntStream.range(0, 46).map(i -> order.get((i + 1) / 2)).toArray());
        List<Integer> placed = place(Placement.auto(), pipeline, Grid.line(6));
        assertThat(hops(pipeline, placed, Grid.line(6))).isEqualTo(5);
        assertThat(Collections.frequency(placed, 5)).isEqualTo(4);
    }

    @Test
    void autoPutsAHubInTheMiddle() {
        ProcessGraph star = graph(5, 0, 4, 1, 4, 2, 4, 3, 4);
        assertThat(hops(star, place(Placement.auto(), star, Grid.mesh(3, 3)), Grid.mesh(3, 3)))
                .isEqualTo(4);
    }

    @Test
    void autoGivesUpProcessorsToKeepLinksDirect() {
        ProcessGraph star = graph(4, 0, 1, 0, 2, 0, 3);
        assertThat(PlacementApplier.place(Placement.auto(), star, Grid.mesh(2, 2), Links.DIRECT).stream()
                        .distinct())
                .hasSize(3);
    }

    @Test
    void pinsAndCompanionsHoldUnderEveryPlacement() {
        var graph = new ProcessGraph(
                List.of(
                        new Vertex("follower", OptionalInt.empty(), 2),
                        new Vertex("pinned", OptionalInt.of(3), 1),
                        new Vertex("leader", OptionalInt.empty(), 2)),
                List.of());
        for (Placement how :
                List.of(Placement.auto(), Placement.block(), Placement.roundRobin(), Placement.random(1))) {
            List<Integer> placed = place(how, graph, Grid.line(4));
            assertThat(placed).containsExactly(placed.get(2), 3, placed.get(0));
        }
        assertThat(place(Placement.of(Map.of("pinned", 0, "leader", 2)), graph, Grid.line(4)))
                .containsExactly(2, 0, 2);
    }

    @Test
    void aFileNamesTheLineOfAnUnknownProcessOrProcessor() throws IOException {
        Path file = Files.writeString(folder.resolve("place.yaml"), "p0: 1\np11: 0\n");
        assertThatThrownBy(() -> place(Placement.read(file), graph(2), Grid.line(2)))
                .hasMessageContaining("place.yaml:2")
                .hasMessageContaining("did you mean 'p1'");
        assertThatThrownBy(() -> place(Placement.read(file), graph(12), Grid.single()))
                .hasMessageContaining("place.yaml:1")
                .hasMessageContaining("processor 1");
    }

    @Test
    void directLinksJoinNeighboursWithOneChannelEachWay() {
        Placement inOrder = Placement.roundRobin();
        assertThat(PlacementApplier.place(inOrder, graph(2, 0, 1, 1, 0), Grid.line(2), Links.DIRECT))
                .containsExactly(0, 1);
        assertThat(PlacementApplier.place(inOrder, graph(2, 0, 1, 0, 1), Grid.ring(2), Links.DIRECT))
                .containsExactly(0, 1);
        assertThatThrownBy(() -> PlacementApplier.place(inOrder, graph(2, 0, 1, 0, 1), Grid.line(2), Links.DIRECT))
                .hasMessageContainingAll("channel 'c1'", "'c0' got there first");
        assertThatThrownBy(() -> PlacementApplier.place(inOrder, graph(3, 0, 2), Grid.line(3), Links.DIRECT))
                .hasMessageContainingAll("channel 'c0'", "'p2' on processor 2", "not neighbours");
    }

    private static List<Integer> place(Placement placement, ProcessGraph graph, Grid grid) {
        return PlacementApplier.place(placement, graph, grid, Links.ROUTED);
    }

    private static int hops(ProcessGraph graph, List<Integer> placed, Grid grid) {
        return graph.channels().stream()
                .mapToInt(edge -> grid.distance(placed.get(edge.writer()), placed.get(edge.reader())))
                .sum();
    }

    private static ProcessGraph graph(int processes, int... writerThenReader) {
        return new ProcessGraph(
                IntStream.range(0, processes)
                        .mapToObj(p -> new Vertex("p" + p, OptionalInt.empty(), p))
                        .toList(),
                IntStream.range(0, writerThenReader.length / 2)
                        .mapToObj(c -> new Edge("c" + c, writerThenReader[2 * c], writerThenReader[2 * c + 1]))
                        .toList());
    }

    @Test
    void aProcessFollowsTheOneThatItIsBesideWhenThatIsMoved() {
        var chain = new ProcessGraph(
                List.of(
                        new Vertex("a", OptionalInt.empty(), 1),
                        new Vertex("b", OptionalInt.empty(), 2),
                        new Vertex("c", OptionalInt.of(0), 2)),
                List.of());
        assertThat(place(Placement.block(), chain, Grid.line(3))).containsExactly(0, 0, 0);
        assertThat(place(Placement.of(Map.of("b", 2)), chain, Grid.line(3))).containsExactly(2, 2, 0);
    }

    @Test
    void aRuleIsNotWrittenAsAnEmptyFile() {
        assertThatThrownBy(Placement.block()::toYaml).hasMessageContaining("is a rule");
    }
}

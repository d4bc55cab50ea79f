package dev.fourlink.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.grid.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A network that fits a grid with every channel on one link is found to, in whatever order it is declared. */
class EmbeddingTest {
    private static TaskGraph shuffled(Grid shape, long seed) {
        var units =
                new ArrayList<>(IntStream.range(0, shape.processors()).boxed().toList());
        var links = new ArrayList<>(shape.links());
        Collections.shuffle(units, new Random(seed));
        Collections.shuffle(links, new Random(seed));
        var builder = new TaskGraph.Builder();
        units.forEach(_ -> builder.addUnit(TaskGraph.FREE));
        links.forEach(link -> builder.tie(units.get(link.a()), units.get(link.b()), new TaskGraph.Edge(1, 1, 1, 0)));
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ring:1024,   ring:1024
            ring:1024,   mesh:32x32
            ring:1024,   torus:32x32
            ring:500,    mesh:32x32
            ring:49,     torus:7x7
            ring:16,     hypercube:4
            line:961,    mesh:31x31
            mesh:32x32,  mesh:32x32
            mesh:16x64,  mesh:64x16
            mesh:7x9,    mesh:32x32
            mesh:32x32,  torus:32x32
            mesh:2x100,  torus:100x3
            mesh:4x4,    hypercube:4
            torus:32x32, torus:32x32
            torus:16x64, torus:64x16
            torus:5x7,   torus:7x5
            torus:4x256, torus:4x256
            torus:3x3,   torus:3x3
            hypercube:4, torus:4x4
            hypercube:3, hypercube:4
            tree:31,     tree:63
            """)
    void itIsFound(String network, String grid) {
        var geometry = new GridDistances(Grid.parse(grid));
        for (long seed = 0; seed < 3; seed++) {
            TaskGraph work = shuffled(Grid.parse(network), seed);
            int[] seats =
                    Embedding.seats(work, geometry, new SplittableRandom(seed)).orElseThrow();
            assertThat(seats).doesNotHaveDuplicates();
            for (int unit = 0; unit < seats.length; unit++) {
                for (int partner : work.partners(unit)) {
                    assertThat(geometry.distance(seats[unit], seats[partner])).isEqualTo(1);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ring:9, mesh:3x3", "torus:6x6, mesh:6x6", "mesh:3x3, ring:9", "ring:5, ring:4"})
    void oneThatDoesNotFitIsNot(String network, String grid) {
        assertThat(Embedding.seats(
                        shuffled(Grid.parse(network), 1), new GridDistances(Grid.parse(grid)), new SplittableRandom(1)))
                .isEmpty();
    }
}

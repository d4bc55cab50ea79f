package dev.fourlink.internal.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lattice is recognised however its vertices are numbered. */
class LatticeTest {
    @ParameterizedTest
    @CsvSource({
        "1, 7, false",
        "1, 7, true",
        "2, 3, false",
        "2, 5, true",
        "3, 3, true",
        "4, 4, true",
        "5, 8, false",
        "16, 16, true"
    })
    void aShuffledLatticeIsFoundAndOneWithAnEdgeMovedIsNot(int rows, int columns, boolean wraps) {
        var number = new ArrayList<>(IntStream.range(0, rows * columns).boxed().toList());
        Collections.shuffle(number, new Random(1));
        List<Set<Integer>> graph = neighbours(new Lattice(rows, columns, wraps, number));

        Lattice found = Lattice.of(graph).orElseThrow();

        assertThat(neighbours(found)).isEqualTo(graph);
        assertThat(List.of(found.rows(), found.columns(), found.wraps())).containsExactly(rows, columns, wraps);
        Stream<List<Integer>> moved = Stream.concat(
                edges(found).skip(1),
                Stream.of(List.of(found.vertices().get(0), found.vertices().get(rows == 1 ? 3 : columns + 1))));
        assertThat(Lattice.of(Lattice.neighbours(graph.size(), moved))).isEmpty();
    }

    private static List<Set<Integer>> neighbours(Lattice lattice) {
        return Lattice.neighbours(lattice.vertices().size(), edges(lattice));
    }

    private static Stream<List<Integer>> edges(Lattice lattice) {
        var edges = new ArrayList<List<Integer>>();
        for (int row = 0; row < lattice.rows(); row++) {
            for (int column = 0; column < lattice.columns(); column++) {
                int here = lattice.vertices().get(row * lattice.columns() + column);
                if (lattice.wraps() || column + 1 < lattice.columns()) {
                    edges.add(List.of(
                            here, lattice.vertices().get(row * lattice.columns() + (column + 1) % lattice.columns())));
                }
                if (lattice.wraps() || row + 1 < lattice.rows()) {
                    edges.add(List.of(
                            here, lattice.vertices().get((row + 1) % lattice.rows() * lattice.columns() + column)));
                }
            }
        }
        return edges.stream();
    }
}

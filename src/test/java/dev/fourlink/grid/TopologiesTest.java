package dev.fourlink.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologiesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            ccc:3,           24, 36,  6
            ccc:4,           64, 96,  8
            debruijn:4,      16, 29,  4
            chordal:16:4,    16, 32,  3
            chordal:8:4,      8, 12,  2
            butterfly:3,     24, 48,  4
            butterfly:4,     64, 128, 6
            ternary-tree:13, 13, 12,  4
            """)
    void eachHasItsKnownSizeAndDiameter(String name, int processors, int links, int diameter) {
        Grid grid = Grid.parse(name);
        assertThat(List.of(grid.processors(), grid.links().size(), grid.diameter()))
                .containsExactly(processors, links, diameter);
        assertThat(grid).hasToString(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "single",
                "line:5",
                "ring:2",
                "ring:7",
                "ring:8",
                "mesh:3x5",
                "torus:4x5",
                "tree:12",
                "tree:2",
                "hypercube:4",
                "switch:5",
                "ccc:1",
                "ccc:2",
                "ccc:4",
                "debruijn:1",
                "debruijn:5",
                "chordal:11:7",
                "butterfly:1",
                "butterfly:2",
                "butterfly:3",
                "ternary-tree:1",
                "ternary-tree:17"
            })
    void theQuickMeasuresAreThoseOfEveryPair(String name) {
        Grid grid = Grid.parse(name);
        int size = grid.processors();
        IntSummaryStatistics pairs = IntStream.range(0, size * size)
                .filter(pair -> pair / size != pair % size)
                .map(pair -> grid.route(pair / size, pair % size).size() - 1)
                .summaryStatistics();
        assertThat(grid.diameter()).isEqualTo(Math.max(0, pairs.getMax()));
        assertThat(grid.meanDistance()).isCloseTo(pairs.getAverage(), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ccc:0          | at least one dimension
            ccc:17         | from 1 to 1048576 processors
            debruijn:99    | from 1 to 1048576 processors
            chordal:8:1    | from 2 to N - 2
            chordal:8x3    | unknown grid
            mesh:2:2       | unknown grid
            ternary-tree:0 | from 1 to 1048576 processors
            """)
    void anImpossibleOneIsRefused(String name, String why) {
        assertThatThrownBy(() -> Grid.parse(name)).hasMessageContainingAll(name, why);
    }

    @Test
    void routesGoRoundAFailedLink() {
        Grid grid = Grid.mesh(2, 2).withFailedLinks(List.of(new Link(1, 0)));
        assertThat(grid.route(0, 1)).containsExactly(0, 2, 3, 1);
        assertThat(grid).hasToString("mesh:2x2 without 0-1");
        assertThat(Grid.ring(2).withFailedLinks(List.of(new Link(0, 1))).linksBetween(0, 1))
                .isEqualTo(1);
    }

    @Test
    void aFailureThatCannotBeIsRefused() {
        assertThatThrownBy(() -> Grid.mesh(2, 2).withFailedLinks(List.of(new Link(0, 3))))
                .hasMessageContaining("processor 0 is joined only to [1, 2]");
        assertThatThrownBy(() -> Grid.mesh(2, 2).withFailedLinks(List.of(new Link(0, 9))))
                .hasMessageContaining("count from 0 to 3");
        assertThatThrownBy(() -> Grid.line(3).withFailedLinks(List.of(new Link(1, 2))))
                .hasMessage("line:3 without 1-2: no route is left between processors 0 and 2");
        assertThatThrownBy(() -> Grid.crossbar(3).withFailedLinks(List.of(new Link(1, 2))))
                .hasMessageContaining("no fixed links");
    }
}

package dev.fourlink.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "single, 1, 0",
        "line:5, 5, 4",
        "ring:1, 1, 0",
        "ring:2, 2, 2",
        "ring:7, 7, 7",
        "mesh:3x4, 12, 17",
        "MESH:1X3, 3, 2",
        "torus:3x4, 12, 24",
        "torus:2x2, 4, 8",
        "tree:12, 12, 11",
        "hypercube:0, 1, 0",
        "hypercube:4, 16, 32"
    })
    void everyShapeFitsFourLinkChipsAndRoutesByShortestPaths(String name, int processors, int links) {
        Grid grid = Grid.parse(name);
        assertThat(grid.processors()).isEqualTo(processors);
        assertThat(grid.links()).hasSize(links);
        Grid searched = Grid.wired(processors, grid.links());
        for (int from = 0; from < processors; from++) {
            for (int to = 0; to < processors; to++) {
                List<Integer> route = grid.route(from, to);
                assertThat(route).startsWith(from).endsWith(to).hasSize(searched.distance(from, to) + 1);
                for (int hop = 1; hop < route.size(); hop++) {
                    assertThat(grid.links()).contains(new Link(route.get(hop - 1), route.get(hop)));
                }
            }
        }
    }

    @Test
    void aMeshCountsRowByRowAndRoutesAlongTheRowFirst() {
        assertThat(Grid.mesh(2, 3).route(0, 5)).containsExactly(0, 1, 2, 5);
    }

    @Test
    void aSwitchJoinsEveryPairInOneHop() {
        assertThat(Grid.parse("switch:40").route(3, 39)).containsExactly(3, 39);
    }

    @ParameterizedTest
    @CsvSource({
        "hypercube:5, fifth link",
        "mesh:0x3, from 1 to",
        "mesh:99999x99999, from 1 to",
        "mesh:4, mesh:RxC",
        "rign:4, did you mean 'ring:N'",
        "line:-1, unknown grid",
        "missing.yaml, no such file"
    })
    void anImpossibleShapeIsRefused(String name, String message) {
        assertThatThrownBy(() -> Grid.parse(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWiringFileMayJoinTwoProcessorsTwice() throws IOException {
        Grid grid = wiring("links: [[0, 1], [1, 0], [1, 2]]");
        assertThat(grid.processors()).isEqualTo(3);
        assertThat(grid.linksBetween(0, 1)).isEqualTo(2);
        assertThat(grid.route(0, 2)).containsExactly(0, 1, 2);
    }

    @Test
    void aFifthLinkIsRefusedWithItsProcessorAndLine() {
        assertThatThrownBy(() -> wiring("links:\n- [2, 0]\n- [2, 1]\n- [2, 3]\n- [2, 4]\n- [5, 2]\n"))
                .hasMessageContaining("wiring.yaml:6")
                .hasMessageContaining("processor 2 would have a fifth link, to processor 5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{processors: 3, links: [[0, 1]]} | to processor 2",
                "{processors: 2, links: [[0, 2]]} | there is no processor 2",
                "links: [[1, 1]] | to itself",
                "links: [[0, 1, 2]] | a pair",
                "link: [] | did you mean 'links'"
            })
    void aBadWiringFileSaysWhy(String text, String message) {
        assertThatThrownBy(() -> wiring(text))
                .hasMessageContaining("wiring.yaml:1")
                .hasMessageContaining(message);
    }

    private Grid wiring(String text) throws IOException {
        return Grid.parse(Files.writeString(folder.resolve("wiring.yaml"), text).toString());
    }
}

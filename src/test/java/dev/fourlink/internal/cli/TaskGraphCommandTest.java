package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small task graphs, declared out of order, on the command line. */
class TaskGraphCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTheRing() throws IOException {
        Files.writeString(folder.resolve("ring.dot"), "graph { a; c; b; d; a -- b -- c -- d -- a }");
    }

    private Invocation fourlink(String line) {
        return Invocation.in(folder, line);
    }

    private long grid(String options, String measure) {
        Invocation run = fourlink("run @ring.dot --rounds 3 --format json " + options);
        return new Invocation(0, run.err(), "").at("grid", measure).getAsLong();
    }

    @Test
    void aSavedScotchMappingRepeatsTheBestRun() {
        Invocation map = fourlink("map @ring.dot --grid ring:4 --rounds 3 --format json --out @ring.map");
        assertThat(map.at("placements", "best", "dilation").getAsInt()).isOne();
        assertThat(map.at("placements", "best", "link_messages").getAsLong()).isEqualTo(3 * 8);
        assertThat(grid("--grid ring:4 --place @ring.map", "elapsed_ns"))
                .isEqualTo(map.at("placements", "best", "elapsed_ns").getAsLong());
    }

    @Test
    void messagesGoRoundAFailedLinkAndWormholeRoutingShortensTheirWay() throws IOException {
        Files.writeString(folder.resolve("natural.yaml"), "{a: 0, b: 1, c: 2, d: 3}");
        String whole = "--grid ring:4 --place @natural.yaml --edge-bytes 10000";
        assertThat(grid(whole, "dilation")).isOne();
        String broken = whole + " --fail-link 0-1";
        assertThat(grid(broken, "dilation")).isEqualTo(3);
        assertThat(grid(broken + " --routing wormhole", "elapsed_ns"))
                .isGreaterThan(grid(whole, "elapsed_ns"))
                .isLessThan(grid(broken, "elapsed_ns"));
    }

    @Test
    void theDotFileOfARunHasItsWeightsAndPlacementAndIsATaskGraph() throws IOException {
        Files.writeString(folder.resolve("pairs.yaml"), "{a: 0, b: 0, c: 1, d: 1}");
        fourlink("run @ring.dot --grid line:2 --place @pairs.yaml --rounds 3 --task-work 1.5ms --dot @out.dot");
        assertThat(Files.readAllLines(folder.resolve("out.dot")))
                .contains(
                        "  p1 [label=\"c\", weight=4.5, processor=1];",
                        "  subgraph cluster_0 { label=\"processor 0\"; p0; p2 }",
                        "  p0 -> p2 [label=\"a > b\", weight=3];");
        assertThat(fourlink("map @out.dot --grid line:2 --rounds 1 --format json")
                        .at("lower_bound_ns")
                        .getAsLong())
                .isEqualTo(9_000_000);
    }

    @Slow
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a -- c -- e -- b -- d -- f -- a                    | torus:2x3 | 6 | "ring:6"
            a -- c -- e -- b -- d -- f                         | ring:6    | 5 | "line:6"
            a -- c -- e -- b -- d -- f -- a; c -- d            | line:6    | 7 | "mesh:2x3"
            a -- c -- e -- a; e -- b; b -- d -- f -- b         | line:6    | 7 | null
            """)
    void aWiringHasNoIdleLinksAndItsShapeIsNamed(String edges, String grid, int links, String shape)
            throws IOException {
        Files.writeString(folder.resolve("six.dot"), "graph { a; b; c; d; e; f; " + edges + " }");
        Invocation map = fourlink("map @six.dot --rounds 2 --format json --out @six.yaml --wire --grid " + grid);
        assertThat(map.at("wiring").getAsJsonArray()).hasSize(links);
        assertThat(map.at("shape")).hasToString(shape);
    }

    @Test
    void aGridThatAFailedLinkCutsInTwoIsRefused() {
        Invocation refused = fourlink("run @ring.dot --grid line:4 --fail-link 1-2");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("line:4 without 1-2: no route is left between processors");
    }
}

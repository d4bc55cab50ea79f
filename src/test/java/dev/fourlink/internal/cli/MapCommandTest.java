package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapCommandTest {
    @TempDir
    Path folder;

    private Invocation fourlink(String line) {
        return Invocation.in(folder, line);
    }

    private static long best(Invocation map, String measure) {
        return map.at("placements", "best", measure).getAsLong();
    }

    @Slow
    @ParameterizedTest
    @CsvSource({"ring, ring:16", "pipeline, line:16", "stencil, mesh:4x4", "tree, tree:16"})
    void aShuffledPatternComesWithinFivePercentOfItsNaturalPlacement(String pattern, String grid) throws IOException {
        Files.write(
                folder.resolve("natural.yaml"),
                IntStream.range(0, 16).mapToObj(p -> "p" + p + ": " + p).toList());
        String arguments = " --format json -- " + pattern + " 16 300 5";
        Invocation natural = fourlink("run Patterns --grid " + grid + " --place @natural.yaml" + arguments);
        long elapsed =
                new Invocation(0, natural.err(), "").at("grid", "elapsed_ns").getAsLong();
        Invocation map = fourlink("map Patterns --grid " + grid + arguments);
        assertThat(best(map, "elapsed_ns")).isLessThan(elapsed * 105 / 100);
        assertThat(map.at("placements", "random", "elapsed_ns").getAsLong()).isGreaterThan(2 * elapsed);
    }

    @Slow
    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void aLargeStencilGetsAHopForEachMessage() {
        Invocation map = fourlink("map Patterns --grid mesh:12x12 --budget 25s --format json -- stencil 144 1000 1");
        assertThat(best(map, "link_messages")).isEqualTo(4 * 12 * 11);
    }

    @Slow
    @Test
    void aWiringForEightClustersBeatsTheStandardGridsAndItsFilesRepeatIt() {
        String model = "models/clusters-8.yaml --until 40 --format json ";
        Invocation wired = fourlink("map --wire " + model + "--grid tree:17 --out @best.yaml");
        assertThat(Stream.of("mesh:1x17", "torus:1x17", "tree:17"))
                .allSatisfy(grid -> assertThat(best(wired, "elapsed_ns"))
                        .isLessThan(wired.at("placements", grid, "elapsed_ns").getAsLong()));
        assertThat(fourlink("simulate " + model + "--grid @best.wiring.yaml --place @best.yaml")
                        .at("grid", "elapsed_ns")
                        .getAsLong())
                .isEqualTo(best(wired, "elapsed_ns"));
    }

    @Test
    void theTextAndCsvSetTheBestBesideItsRivals() {
        String job = "map models/central-server.yaml --until 50 --grid line:2";
        assertThat(fourlink(job).out())
                .containsSubsequence("block", "round-robin", "random", "auto", "best", "Processor", "critical path");
        assertThat(fourlink(job + " --format csv").out().lines())
                .hasSize(6)
                .first()
                .isEqualTo("placement,elapsed_ns,link_messages,link_bytes,problem");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            map Patterns                                        | 2 | --grid
            map Patterns --grid line:2 --place block            | 2 | a file of the processes to pin
            map Patterns --grid line:2 --budget 0               | 2 | above zero
            map Patterns --grid line:2 --out @no/such.yaml      | 2 | cannot be written
            map Patterns --grid line:2 --out @a --wire @a       | 2 | cannot hold both
            map Patterns --grid line:2 --protocol dmp           | 2 | are for models
            map NaiveLoop --grid line:2                         | 3 | The cycle:
            """)
    void whatCannotBeMappedIsExplained(String line, int status, String message) {
        Invocation refused = fourlink(line);
        assertThat(refused.err()).contains(message);
        assertThat(refused.status()).isEqualTo(status);
        assertThat(folder).isEmptyDirectory();
    }
}

package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What users stored with release 1 still opens, and means the same. The samples and these figures must never change.
 */
class StoredFormatsTest {
    private static final String DIGEST = "31029b16b221f0ea8723e553afcdd499";
    static final Path SAMPLES = Path.of("src/test/resources/stored/1");
    static final String ON_THE_GRID =
            "simulate @model.yaml --protocol null-message --grid @wiring.yaml --chip @chip.yaml --place @placement.yaml --format json";

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        copySamplesTo(folder);
    }

    static void copySamplesTo(Path folder) throws IOException {
        try (Stream<Path> samples = Files.list(SAMPLES)) {
            for (Path sample : samples.toList()) {
                Files.copy(sample, folder.resolve(sample.getFileName()));
            }
        }
    }

    static void assertAsReleased(Invocation run) {
        assertThat(run.err()).isEmpty();
        assertThat(run.at("digest").getAsString()).isEqualTo(DIGEST);
        assertThat(run.at("grid", "elapsed_ns").getAsLong()).isEqualTo(1_109_353_052);
        assertThat(List.of(run.at("model").getAsString(), run.at("grid", "chip").getAsString()))
                .containsExactly("café", "naïve");
    }

    @Test
    void theModelArrivalsWiringChipAndPlacement() {
        assertAsReleased(Invocation.in(folder, ON_THE_GRID));
    }

    @Test
    void theSnapshot() {
        Invocation resumed = Invocation.in(folder, "simulate @model.yaml --checkpoint @. --resume --format json");
        assertThat(resumed.err()).isEmpty();
        assertThat(resumed.at("digest").getAsString()).isEqualTo(DIGEST);
    }

    @Test
    void theSweep() throws IOException {
        Invocation resumed = Invocation.in(folder, "sweep @model.yaml --vary seed=5,6,7 --node no --out @sweep.csv");
        assertThat(resumed.err()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
                .hasSize(4)
                .containsAll(Files.readAllLines(SAMPLES.resolve("sweep.csv")));
    }

    @Test
    void aSweepThatWasSavedAgainLosesNoRow() throws IOException {
        String sweep = "sweep @model.yaml --vary seed=5,6 --node no --out @sweep.csv";
        String rows = Files.readString(SAMPLES.resolve("sweep.csv"));
        Path file = Files.writeString(folder.resolve("sweep.csv"), rows.replace('\n', '\r'));
        assertThat(Invocation.in(folder, sweep).status()).isZero();
        assertThat(file).hasContent(rows);

        Files.writeString(file, rows.replace("sequential", "séquentiel"), java.nio.charset.StandardCharsets.ISO_8859_1);
        assertThat(Invocation.in(folder, sweep).err()).contains("save it as UTF-8");
        assertThat(Files.readString(file, java.nio.charset.StandardCharsets.ISO_8859_1))
                .contains("séquentiel");
    }
}

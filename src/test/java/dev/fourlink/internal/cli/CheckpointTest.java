package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The folder of {@code --checkpoint}, in one JVM. */
class CheckpointTest {
    private static final String JOB =
            "simulate models/central-server.yaml --until 200 --format json --checkpoint @saved --checkpoint-every 10";

    @TempDir
    Path folder;

    private Invocation whole;
    private List<Path> snapshots;

    @BeforeEach
    void runOnce() throws IOException {
        whole = Invocation.in(folder, JOB);
        try (Stream<Path> files = Files.list(folder.resolve("saved"))) {
            snapshots = files.filter(file -> file.getFileName().toString().startsWith("snapshot-"))
                    .sorted()
                    .toList();
        }
        assertThat(snapshots).hasSizeBetween(1, 3);
    }

    @Test
    void aDamagedSnapshotFallsBackToTheOneBefore() throws IOException {
        Path damaged = folder.resolve("saved/snapshot-00009999");
        Files.write(damaged, Arrays.copyOf(Files.readAllBytes(snapshots.getLast()), 100));
        Invocation resumed = Invocation.in(folder, JOB + " --resume");
        assertThat(resumed.err()).contains(damaged + " is damaged").doesNotContain("from the beginning");
        assertThat(resumed.at("digest")).isEqualTo(whole.at("digest"));
        assertThat(resumed.at("messages", "job").getAsLong())
                .isLessThan(whole.at("messages", "job").getAsLong());
    }

    @Test
    void withNoSoundSnapshotItSaysThatItStartsAgain() throws IOException {
        for (Path snapshot : snapshots) {
            Files.writeString(snapshot, "");
        }
        Invocation resumed = Invocation.in(folder, JOB + " --resume");
        assertThat(resumed.err()).contains("starts from the beginning");
        assertThat(resumed.at("digest")).isEqualTo(whole.at("digest"));
    }

    @ParameterizedTest
    @CsvSource({
        "--resume --seed 2, of another model",
        "--resume --set nodes.cpu.jobs=3, of another model",
        "--seed 1, add --resume"
    })
    void snapshotsThatAreNotThisRunsAreRefusedAndKept(String options, String reason) {
        Invocation refused = Invocation.in(folder, JOB + " " + options);
        assertThat(refused.err()).contains(reason);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(snapshots).allMatch(Files::exists);
    }
}

package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The output of {@code reproduce}, {@code --explain} and {@code --replications}. */
class ExperimentOutputTest {
    private static Invocation fourlink(String line) {
        return Invocation.in(Path.of(""), line);
    }

    @Test
    void aCaseOutsideTheTablesHasNoPaperFigure() {
        JsonObject row = fourlink("reproduce kumar-harous --network 1 --jobs 3 --delay 100 --format json")
                .at("rows")
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(row.toString())
                .startsWith("{\"network\":1,\"jobs\":3,\"delay\":100,\"measure\":\"ASR\",\"paper\":null,");
        assertThat(row.get("measured").getAsDouble())
                .as("three jobs, each working 300 in every 400")
                .isCloseTo(2.25, withinPercentage(1));
    }

    @Test
    void aPaperIsPrintedBesideOurs() {
        assertThat(fourlink("reproduce chandy-misra").out())
                .containsPattern("J2 leaves B +16 +16 +\\+0.0% +met")
                .contains("y (read B > y)", "Met 9 of 9.");
        assertThat(fourlink("reproduce chandy-misra --format csv").out())
                .startsWith("network,protocol,measure,paper,measured,difference,");
    }

    @Test
    void explainGivesTheRatiosAndThePath() {
        String job =
                "simulate models/kumar-harous-2.yaml --until 1e6 --set nodes.p1.jobs=2 --protocol recovery --costs kumar-harous --grid switch:6 --chip ideal --explain";
        Invocation json = fourlink(job + " --format json");
        assertThat(json.at("grid", "asr").getAsDouble()).isCloseTo(0.6764, withinPercentage(5));
        assertThat(json.at("grid", "isr3").getAsDouble()).isCloseTo(0.9975, withinPercentage(5));
        assertThat(json.at("grid", "critical_path").getAsJsonArray().asList().stream()
                        .mapToLong(stretch ->
                                stretch.getAsJsonObject().get("time_ns").getAsLong())
                        .sum())
                .isEqualTo(json.at("grid", "elapsed_ns").getAsLong());
        assertThat(fourlink(job).out())
                .containsSubsequence(
                        "ASR",
                        "ISR3",
                        "ISR2",
                        "ISR1",
                        "Comm/CPU",
                        "Critical path",
                        "controller",
                        json.at("grid", "bottleneck").getAsString());
        assertThat(fourlink("run Patterns --grid mesh:4x4 --explain").err())
                .containsSubsequence("ISR2", "16.000", "Critical path");
    }

    @Test
    void replicationsGiveMeansIntervalsAndSeedsThatRepeatEachRun() {
        String job = "simulate models/tandem-4.yaml --until 200 ";
        Invocation all = fourlink(job + "--replications 2 --format json");
        double[] waits = all.at("runs").getAsJsonArray().asList().stream()
                .mapToDouble(run -> fourlink(job + "--format json --seed "
                                + run.getAsJsonObject().get("seed"))
                        .at("nodes", "s1", "mean_wait")
                        .getAsDouble())
                .toArray();
        assertThat(all.at("nodes", "s1", "mean_wait").getAsDouble())
                .isCloseTo((waits[0] + waits[1]) / 2, within(1e-12));
        assertThat(all.at("intervals", "nodes", "s1", "mean_wait", "half_width").getAsDouble())
                .isCloseTo(12.706 * Math.abs(waits[0] - waits[1]) / 2, withinPercentage(0.01));
        assertThat(fourlink(job + "--replications 2 --grid line:2").out())
                .contains("2 replications from seed 1")
                .containsPattern("Speedup +[0-9.]+ ± ");
        assertThat(fourlink(job + "--replications 2 --format csv").out()).startsWith("node,arrived,arrived_ci95,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reproduce nevision                                | did you mean 'nevison'
            reproduce tay-teo --jobs 4                        | it takes none
            reproduce nevison --figure 12                     | from 13 to 18
            reproduce kumar-harous --network 4                | unknown network '4'
            reproduce kumar-harous --delay -1                 | delay must be a whole number
            simulate models/tandem-4.yaml --explain --replications 2 | needs a virtual run
            simulate models/tandem-4.yaml --replications 0    | from 1 to
            """)
    void badInputIsRefused(String line, String message) {
        Invocation refused = fourlink(line);
        assertThat(refused.err()).contains(message);
        assertThat(refused.status()).isEqualTo(2);
    }
}

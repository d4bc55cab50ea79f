package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --precision} and {@code --warmup auto}. */
class PrecisionCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeModel() throws IOException {
        Files.writeString(folder.resolve("queue.yaml"), """
                until: 600
                nodes:
                  door: {type: source, every: {dist: exponential, mean: 2}, to: desk}
                  desk: {service: {dist: exponential, mean: 1}, jobs: 30, to: exit}
                """);
    }

    private Invocation simulate(String options) {
        return Invocation.in(folder, "simulate @queue.yaml " + options);
    }

    @Test
    void aPrecisionGivesTheReplicationsThatItChose() {
        Invocation run = simulate("--precision 5% --warmup auto --format json");
        assertThat(run.err()).isEmpty();
        assertThat(run.at("precision", "asked").getAsDouble()).isEqualTo(0.05);
        assertThat(run.at("precision", "converged").getAsBoolean()).isTrue();
        assertThat(run.at("intervals", "nodes", "desk", "mean_wait", "half_width")
                        .getAsDouble())
                .isLessThanOrEqualTo(0.05 * run.at("nodes", "desk", "mean_wait").getAsDouble());
        Invocation same = simulate("--replications %s --until %s --warmup %s --format json"
                .formatted(run.at("replications"), run.at("until"), run.at("warmup")));
        assertThat(same.at("intervals", "nodes")).isEqualTo(run.at("intervals", "nodes"));
    }

    @Test
    void whatDidNotConvergeIsNamed() {
        String options = "--precision 0.001 --max-runs 12 --measure nodes.desk.mean_wait";
        String problem = "did not converge to 0.1% within the limit of 12 runs: 'nodes.desk.mean_wait'";
        assertThat(simulate(options).out()).contains("12 replications", problem);
        Invocation csv = simulate(options + " --format csv");
        assertThat(csv.status()).isZero();
        assertThat(csv.err()).contains(problem);
        assertThat(csv.out()).contains(",converged,not_converged\n", ",false,nodes.desk.mean_wait\n");
    }

    @Test
    void aPercentileIsWatchedOnlyIfItIsNamed() {
        String options = "--precision 0.001 --max-runs 12 --percentiles --measure ";
        assertThat(simulate(options + "system.response_percentiles.p95").out())
                .contains("12 runs: 'system.response_percentiles.p95'");
        assertThat(simulate(options + "system").out())
                .contains("did not converge")
                .doesNotContain("_percentiles");
    }

    @Test
    void theChosenWarmupIsUsedAndReported() {
        Invocation run = simulate("--warmup auto --format json");
        assertThat(run.at("warmup").getAsDouble()).isBetween(60.0, 300.0);
        assertThat(run.at("warmup_search", "settled").getAsBoolean()).isTrue();
        assertThat(simulate("--format json --warmup " + run.at("warmup")).at("nodes"))
                .isEqualTo(run.at("nodes"));
        assertThat(simulate("--warmup auto --replications 2 --protocol tandem").out())
                .contains("Pilot runs chose the warm-up of " + run.at("warmup"));
        assertThat(simulate("--warmup auto --until 40").out()).contains("The model has not settled");
    }

    @Test
    void aSweepSeeksThePrecisionForEachRow() {
        String sweep = "sweep @queue.yaml --vary warmup=0,auto --out @rows.csv --format json --precision ";
        Invocation run = Invocation.in(folder, sweep + "20%");
        assertThat(run.at("rows").getAsJsonArray())
                .map(row -> row.getAsJsonObject().get("converged").getAsBoolean())
                .containsExactly(true, true);
        JsonObject settled = run.at("rows").getAsJsonArray().get(1).getAsJsonObject();
        assertThat(settled.get("warmup_used").getAsDouble()).isGreaterThan(60);
        assertThat(settled.get("system.mean_response").getAsDouble()).isBetween(1.8, 2.2);
        assertThat(Invocation.in(folder, sweep + "0.2").out()).isEqualTo(run.out());
        assertThat(Invocation.in(folder, sweep + "10%").err()).contains("with other options");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --precision 2                          | such as 2% or 0.02
            --precision tight                      | such as 2% or 0.02
            --precision 2% --replications 5        | cannot go with --replications
            --precision 2% --events @events.csv    | cannot go with --precision
            --precision 2% --checkpoint @snapshots | cannot go with --precision
            --precision 2% --spark local           | cannot go with --precision
            --precision 2% --max-runs 3            | from 10 to
            --precision 2% --measure nodes.dusk    | nodes.dusk
            --precision 2% --measure system.wait_percentiles | add --percentiles
            --max-runs 50                          | options of --precision
            """)
    void whatCannotWorkIsRefused(String options, String reason) {
        Invocation run = simulate(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }
}

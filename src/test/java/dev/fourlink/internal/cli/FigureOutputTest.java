package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes, losses, percentiles, joined nodes and blocking deadlocks, in each of the outputs. */
class FigureOutputTest {
    private static final String BASIC =
            "node,arrived,departed,inside,throughput,utilization,mean_number,mean_wait,mean_response";

    @TempDir
    Path folder;

    @BeforeEach
    void writeModels() throws IOException {
        // Job 1 is served from 0 to 4, job 2 gives up at 3, job 3 finds no room, and job 4 is served from 5 to 6.
        Files.writeString(folder.resolve("shop.yaml"), """
                until: 10
                nodes:
                  front: {type: source, class: "=gold", at: [0, 1, 2], to: desk}
                  back: {type: source, class: "</script>", at: [5], to: desk}
                  desk: {service: 1, services: {"=gold": 4}, capacity: 2, patience: 2, to: exit}
                """);
        Files.writeString(folder.resolve("ring.yaml"), """
                until: 10
                nodes:
                  a: {service: 1, jobs: 1, capacity: 1, when_full: block, to: b}
                  b: {service: 2, jobs: 1, capacity: 1, when_full: block, to: a}
                """);
        Files.writeString(folder.resolve("plain.yaml"), """
                until: 10
                nodes:
                  often: {type: source, class: plain, every: 1, to: desk}
                  seldom: {type: source, class: gold, every: {dist: exponential, mean: 20}, to: desk}
                  desk: {service: 0.001, to: exit}
                """);
    }

    private Invocation run(String line) {
        Invocation run = Invocation.in(folder, line);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void theJsonHasLossesClassesAndPercentiles() {
        Invocation run = run("simulate @shop.yaml --percentiles --format json");
        JsonObject gold = run.at("nodes", "desk", "classes", "=gold").getAsJsonObject();
        assertThat(List.of("arrived", "departed", "dropped", "abandoned", "blocked", "mean_response"))
                .map(key -> gold.get(key).getAsString())
                .containsExactly("3", "1", "1", "1", "0.0", "4.0");
        assertThat(run.at("system", "classes", "</script>", "mean_response").getAsDouble())
                .isEqualTo(1);
        assertThat(run.at("system", "response_percentiles", "p99").getAsDouble())
                .isCloseTo(4, within(0.07));
        assertThat(run.at("nodes", "front", "wait_percentiles").toString())
                .isEqualTo("{\"p50\":null,\"p90\":null,\"p95\":null,\"p99\":null}");
        assertThat(run("simulate @shop.yaml --format json").out()).doesNotContain("percentiles");
    }

    @Test
    void theTextShowsOnlyWhatSaysSomething() {
        assertThat(run("simulate @shop.yaml --percentiles").out())
                .containsPattern("desk +=gold +3 +1 +0 +0.100 +40.0% +0.600 +0.000 +4.000 +1 +1\n")
                .containsPattern("\\(system\\) +=gold +4.000")
                .doesNotContain("Blocked", "Joined");
        assertThat(run("simulate models/tandem-4.yaml --until 10").out())
                .doesNotContain("Class", "Dropped", "Abandoned", "p50");
    }

    @Test
    void theCsvGainsColumnsAtItsEndAndRowsOnRequest() {
        assertThat(run("simulate @plain.yaml --format csv").out()).startsWith(BASIC + "\n");
        assertThat(run("simulate @shop.yaml --format csv").out().lines())
                .hasSize(5)
                .startsWith(BASIC + ",dropped,abandoned,blocked");
        assertThat(run("simulate @shop.yaml --format csv --by-class").out().lines())
                .startsWith(BASIC + ",dropped,abandoned,blocked,completed,class")
                .contains("desk,3,1,0,0.1,0.4,0.6,0.0,4.0,1,1,0.0,,'=gold", "\"\",,,,0.1,,0.6,,4.0,1,1,,1,'=gold");
    }

    @Test
    void aRunThatAClassMissesCountsAsZeroExceptForTimes() {
        Invocation run = run("simulate @plain.yaml --replications 20 --format json");
        assertThat(run.at("nodes", "desk", "classes", "gold", "arrived").getAsDouble())
                .isCloseTo(run.at("nodes", "seldom", "departed").getAsDouble(), within(1e-9));
        assertThat(run.at("intervals", "nodes", "desk", "classes", "gold", "mean_response", "runs")
                        .getAsInt())
                .isBetween(1, 19);
    }

    @Test
    void detailedEventsOnlyAddRows() throws IOException {
        run("simulate @shop.yaml --events @plain.csv --report @page.html");
        run("simulate @shop.yaml --events @all.csv --detailed-events");
        var isAdded = Files.readAllLines(folder.resolve("all.csv")).stream()
                .collect(Collectors.partitioningBy(row -> row.matches(".*,(start|drop|abandon),.*")));
        assertThat(isAdded.get(false)).isEqualTo(Files.readAllLines(folder.resolve("plain.csv")));
        assertThat(isAdded.get(true))
                .map(row -> row.substring(0, row.lastIndexOf(',')))
                .containsExactly("0,desk,start", "2,desk,drop", "3,desk,abandon", "5,desk,start");
        assertThat(Invocation.in(folder, "simulate @shop.yaml --detailed-events")
                        .err())
                .contains("give --events FILE too");
    }

    @Test
    void thePagesQueueLengthsLeaveOutLostJobs() throws IOException {
        run("simulate @shop.yaml --percentiles --report @page.html");
        List<JsonObject> charts = PageData.read(folder.resolve("page.html")).getAsJsonArray("charts").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertThat(charts.getFirst().getAsJsonArray("points").asList().stream()
                        .mapToDouble(point -> point.getAsJsonObject().get("y").getAsDouble())
                        .average()
                        .orElseThrow())
                .isCloseTo(0.7, within(1e-9));
        assertThat(charts)
                .map(chart -> chart.get("title").getAsString())
                .contains("In the system, by class", "Dropped", "Abandoned", "Percentiles of the response");
    }

    @Test
    void aBlockingDeadlockIsAResultInEveryFormat() throws IOException {
        String finding = "full queues block each other for ever from time 2, in the cycle a -> b -> a";
        assertThat(run("simulate @ring.yaml --report @page.html").out())
                .contains(finding, "'a', 'b' share one process, because 'a' blocks its senders");
        assertThat(PageData.read(folder.resolve("page.html")).get("lead").getAsString())
                .contains(finding);
        assertThat(run("simulate @ring.yaml --format csv").err()).contains(finding);
        Invocation json = run("simulate @ring.yaml --format json");
        assertThat(json.at("blocking_deadlocks").toString()).isEqualTo("[{\"time\":2.0,\"cycle\":[\"a\",\"b\"]}]");
        assertThat(json.at("joined").toString()).startsWith("[{\"nodes\":[\"a\",\"b\"],\"reasons\":[");
        assertThat(run("simulate @ring.yaml --replications 3").out()).contains("in 3 of 3 runs", finding);
        Invocation sweep = run("sweep @ring.yaml --vary nodes.a.capacity=1,2 --replications 2 --format json");
        assertThat(sweep.err()).contains(finding);
        assertThat(sweep.at("rows").getAsJsonArray())
                .map(row -> row.getAsJsonObject().get("deadlocked_runs").getAsInt())
                .containsExactly(2, 0);
    }

    @Test
    void aSweepHasColumnsForClassesLossesAndPercentiles() {
        JsonObject row = run("sweep @shop.yaml --vary nodes.desk.capacity=2 --percentiles --format json")
                .at("rows")
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(List.of(
                        "nodes.desk.dropped",
                        "system.classes.=gold.abandoned",
                        "nodes.desk.classes.=gold.response_percentiles.p50"))
                .map(column -> row.get(column).getAsDouble())
                .containsExactly(1.0, 1.0, 4.0);
    }

    @Test
    void aSweepThatWasBegunWithoutClassColumnsResumesWithoutThem() throws IOException {
        Path file = folder.resolve("rows.csv");
        run("sweep @plain.yaml --vary seed=1 --out @rows.csv");
        List<String> lines = Files.readAllLines(file);
        List<String> header = List.of(lines.getFirst().split(","));
        int kept = header.indexOf("nodes.exit.mean_response") + 1;
        assertThat(header.get(kept)).startsWith("system.classes.");
        List<String> earlier = lines.stream()
                .map(line -> List.of(line.split(",")))
                .map(cells -> String.join(",", cells.subList(0, kept)) + ","
                        + String.join(",", cells.subList(cells.size() - 2, cells.size())))
                .toList();
        Files.write(file, earlier);
        run("sweep @plain.yaml --vary seed=1,2 --out @rows.csv");
        assertThat(Files.readAllLines(file)).hasSize(3).containsAll(earlier);
    }

    @Test
    void aJavaModelTakesPercentilesAndAResolution() {
        Invocation run = run("simulate models/CarWash.java --until 100 --percentiles --set resolution=1 --format json");
        assertThat(run.at("system", "response_percentiles", "p50").getAsDouble())
                .isPositive();
    }
}

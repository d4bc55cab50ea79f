package dev.fourlink.internal.cli;

import static dev.fourlink.internal.jmt.JmtXml.RANDOM;
import static dev.fourlink.internal.jmt.JmtXml.constant;
import static dev.fourlink.internal.jmt.JmtXml.exponential;
import static dev.fourlink.internal.jmt.JmtXml.object;
import static dev.fourlink.internal.jmt.JmtXml.section;
import static dev.fourlink.internal.jmt.JmtXml.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.fourlink.internal.jmt.JmtXml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on JMT's files. */
class JmtCommandsTest {
    private static final String EXAMPLE = "models/help-desk.jsimg";

    @TempDir
    Path folder;

    private static String saved(String type, String station, double mean, double halfWidth) {
        return "<measure name='" + station + "_" + type + "' nodeType='station' referenceStation='" + station
                + "' referenceClass='' state='1'><sample meanValue='9'/><sample meanValue='" + mean + "' lowerBound='"
                + (mean - halfWidth) + "' upperBound='" + (mean + halfWidth) + "'/></measure>";
    }

    /** An M/M/1 queue at half its load, with one saved result that is right and one that is wrong. */
    private Path withResults() {
        var xml = new JmtXml()
                .open("a", 0)
                .source("in", exponential(1))
                .server("q", exponential(2))
                .sink("out");
        xml.connect("in", "q", "out").measure("Number of Customers", "q", "").measure("Utilization", "q", "");
        xml.measure("Tardiness", "q", "");
        return write(
                folder,
                "<archive>" + xml + "<results>" + saved("Utilization", "q", 0.8, 0.01)
                        + saved("Number of Customers", "q", 1, 0.03) + "</results></archive>");
    }

    private static List<JsonObject> measures(Invocation run) {
        return run.at("jmt", "measures").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static double ours(JsonObject measure, String key) {
        return measure.getAsJsonObject("fourlink").get(key).getAsDouble();
    }

    @Test
    void theConvertedModelHasTheSameDigest() throws IOException {
        Invocation converted = Invocation.of("convert", EXAMPLE);
        assertThat(converted.err()).contains("a JMT model has no end time");
        Path yaml = Files.writeString(folder.resolve("desk.yaml"), converted.out());
        Function<Object, JsonElement> digest =
                file -> Invocation.of("simulate", file, "--until", 500, "--seed", 7, "--format", "json")
                        .at("digest");
        assertThat(digest.apply(yaml)).isEqualTo(digest.apply(EXAMPLE));
        assertThat(Invocation.of("convert", EXAMPLE, "--until", 12).out()).contains("until: 12\n");
    }

    @Test
    void withNoLengthItRunsToTheFilesPrecisionAndCompares() {
        Invocation run = Invocation.of("simulate", withResults(), "--format", "json");
        assertThat(run.err()).isEmpty();
        assertThat(run.at("precision", "converged").getAsBoolean()).isTrue();
        assertThat(run.at("warmup_search", "settled").getAsBoolean()).isTrue();
        List<JsonObject> measures = measures(run);
        assertThat(measures)
                .extracting(measure -> measure.get("agree").toString())
                .containsExactly("true", "false", "null");
        assertThat(ours(measures.getFirst(), "high") / ours(measures.getFirst(), "mean"))
                .isBetween(1.0, 1.05);
        assertThat(measures.getLast().get("note").getAsString()).isEqualTo("Fourlink does not measure this");
    }

    @Test
    void theTextHasBothIntervals() {
        assertThat(Invocation.of("simulate", withResults(), "--until", 2000, "--replications", 10)
                        .out())
                .containsPattern("Utilization +q +all +0\\.\\d+ ± [\\d.]+ +0.800 ± 0.010\\d* +NO")
                .contains("Of 2 compared with JMT's saved results, 1 agrees");
    }

    @Test
    void oneRunCannotBeShownToDiffer() {
        Invocation run = Invocation.of("simulate", withResults(), "--until", 100, "--format", "json");
        assertThat(measures(run).get(1).get("agree").isJsonNull()).isTrue();
    }

    @Test
    void aChangedModelIsNotComparedWithTheSavedOne() {
        Invocation run = Invocation.of(
                "simulate", withResults(), "--until", 100, "--set", "nodes.q.servers=2", "--format", "json");
        assertThat(run.json().keySet()).contains("digest").doesNotContain("jmt");
    }

    /** Two jobs each go round once in 4: they think for 3, and are served for 1 in the class that they then take. */
    @Test
    void aClosedClassesMeasuresAreOfItsCycles() {
        var xml = new JmtXml().closed("a", 2, "think").closed("b", 0, "think");
        xml.delay("think", constant(3)).server("q", constant(1));
        for (String name : List.of("there", "back")) {
            String row = name.equals("there") ? object("Float", 0, 1) : object("Float", 1, 0);
            xml.node(name, xml.queue(), section("ClassSwitch", xml.byClass("matrix", row)), xml.router(RANDOM));
        }
        xml.connect("think", "there", "q", "back", "think")
                .measure("System Response Time", "", "")
                .measure("System Throughput", "", "")
                .measure("System Response Time", "", "b")
                .measure("Residence Time", "think", "a")
                .measure("Utilization", "think", "")
                .measure("System Power", "", "");
        Invocation run = Invocation.of("simulate", xml.writeIn(folder), "--until", 4000, "--format", "json");
        assertThat(measures(run).stream()
                        .mapToDouble(measure -> ours(measure, "mean"))
                        .toArray())
                .containsExactly(new double[] {4, 0.5, 1, 3, 1.5, 0.125}, within(0.01));
    }

    @Test
    void theOtherCommandsTakeAJmtFile() {
        assertThat(Invocation.of(
                                "sweep",
                                EXAMPLE,
                                "--until",
                                50,
                                "--vary",
                                "nodes.Agents.servers=2,3",
                                "--format",
                                "csv")
                        .out()
                        .lines())
                .hasSize(3);
        assertThat(Invocation.of("check", EXAMPLE, "--until", 2).status()).isZero();
        assertThat(Invocation.of("map", EXAMPLE, "--until", 20, "--grid", "line:2", "--budget", "1s")
                        .status())
                .isZero();
    }

    @Test
    void aMissingOrForeignFileIsRefused() {
        assertThat(Invocation.in(folder, "check @none.jsimg").err()).contains("none.jsimg: cannot be read");
        assertThat(Invocation.of("convert", "models/tandem-4.yaml").err()).contains("convert reads JMT's models");
    }
}

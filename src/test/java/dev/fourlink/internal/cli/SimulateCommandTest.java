package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final String MODEL = "models/central-server.yaml";

    @TempDir
    Path folder;

    @Test
    void jsonHasTheAgreedKeysAndOverridesApply() {
        JsonObject json = Invocation.of(
                        "simulate",
                        MODEL,
                        "--protocol",
                        "restructured",
                        "--grid",
                        "mesh:2x2",
                        "--format",
                        "json",
                        "--until",
                        "100",
                        "--seed",
                        "7",
                        "--set",
                        "nodes.cpu.jobs=16")
                .json();
        assertThat(json.keySet())
                .contains(
                        "schema",
                        "model",
                        "protocol",
                        "seed",
                        "until",
                        "ended",
                        "digest",
                        "nodes",
                        "system",
                        "messages",
                        "wall_seconds");
        assertThat(json.get("until")).hasToString("100");
        assertThat(json.get("seed")).hasToString("7");
        JsonObject nodes = json.getAsJsonObject("nodes");
        assertThat(nodes.getAsJsonObject("cpu").keySet())
                .containsExactly(
                        "arrived",
                        "departed",
                        "inside",
                        "throughput",
                        "utilization",
                        "mean_number",
                        "mean_wait",
                        "mean_response",
                        "dropped",
                        "abandoned",
                        "blocked",
                        "classes");
        assertThat(nodes.asMap().values().stream()
                        .mapToInt(node -> node.getAsJsonObject().get("inside").getAsInt())
                        .sum())
                .isEqualTo(16);
        JsonObject system = json.getAsJsonObject("system");
        assertThat(system.keySet())
                .containsExactly(
                        "completed", "mean_response", "throughput", "mean_number", "dropped", "abandoned", "classes");
        assertThat(system.toString()).startsWith("{\"completed\":0,\"mean_response\":null,");
        assertThat(json.getAsJsonObject("messages").keySet()).containsExactly("job", "null", "control");
        JsonObject grid = json.getAsJsonObject("grid");
        assertThat(grid.get("efficiency").getAsDouble())
                .isEqualTo(grid.get("speedup").getAsDouble() / 4);
        assertThat(grid.get("elapsed_ns").getAsLong()).isPositive();
        assertThat(grid.getAsJsonArray("processors")).hasSize(4);
        assertThat(grid.getAsJsonArray("links")).hasSize(4);
    }

    @Test
    void aLiveRunHasNoGridAndAutoMeansSequential() {
        JsonObject json = Invocation.of("simulate", MODEL, "--format", "json", "--grid", "ring:3", "--live")
                .json();
        assertThat(json.has("grid")).isFalse();
        assertThat(json.get("protocol").getAsString()).isEqualTo("sequential");
    }

    @Test
    void usersNamesStayTextInCsv() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"), "until: 2\nnodes:\n  '=1,2': {service: 1.5, jobs: 2, to: exit}\n");
        Path events = folder.resolve("events.csv");
        assertThat(Invocation.of("simulate", model, "--format", "csv", "--events", events)
                        .out())
                .isEqualTo("""
                node,arrived,departed,inside,throughput,utilization,mean_number,mean_wait,mean_response
                "'=1,2",2,1,1,0.5,1.0,1.75,0.0,1.5
                exit,1,1,0,0.5,0.0,0.0,0.0,0.0
                """);
        assertThat(events).hasContent("""
                time,node,event,job
                0,"'=1,2",arrive,1
                0,"'=1,2",arrive,2
                1.5,"'=1,2",depart,1
                1.5,exit,arrive,1
                1.5,exit,depart,1
                """);
    }

    @Test
    void aRefusedRunLeavesAnOlderFileAsItWas() throws IOException {
        Path events = Files.writeString(folder.resolve("events.csv"), "precious");
        assertThat(Invocation.of("simulate", MODEL, "--protocol", "tandem", "--events", events)
                        .status())
                .isEqualTo(2);
        assertThat(events).hasContent("precious");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(events);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --protocol restructed                 | did you mean 'restructured'?
            --grid mesh:2                         | mesh:RxC
            --grid hypercube:5                    | fifth link
            --grid single --chip t900             | did you mean 't800'?
            --grid single --place blok            | did you mean 'block'?
            --format xml                          | unknown format
            --until -1                            | above zero
            --seed x                              | whole number
            --threads 0                           | from 1 to
            --set nodes.cpu                       | PATH=VALUE
            --events no/such/folder/e.csv         | cannot be written
            --events models/central-server.yaml   | is the file being run
            --gird mesh:2x2                       | Unknown option
            --protocol restructured --grid line:4 --place block --links direct | not neighbours
            """)
    void badInputExitsWith2AndNoStackTrace(String options, String message) {
        Invocation refused = Invocation.of(Stream.concat(Stream.of("simulate", MODEL), Stream.of(options.split(" ")))
                .toArray());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains(message).doesNotContain("Exception", "\tat ");
    }

    @Test
    void aJavaModelRunsAndItsFailingNodeExitsWith1() throws IOException {
        Path source = Files.writeString(folder.resolve("Fragile.java"), """
                import dev.fourlink.model.*;
                public class Fragile {
                    public static Model model() {
                        Node node = (job, context) -> {
                            if (context.now() > 5) throw new IllegalStateException("too late");
                            context.finish(job);
                        };
                        return Model.builder("fragile").until(10)
                                .node(NodeSpec.source("in", Distribution.constant(1)).to("mine"))
                                .node(NodeSpec.custom("mine", () -> node)).build();
                    }
                }
                """);
        assertThat(Invocation.of("simulate", source, "--until", "5").out()).contains("Completed  5 jobs");
        Invocation failed = Invocation.of("simulate", source);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("node 'mine' at time 6", "too late", "Fragile.java:5");
    }
}

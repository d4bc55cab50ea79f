package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models that are easy to get wrong, from the command line. */
class ModelFaultsTest {
    @TempDir
    Path folder;

    private Invocation run(String command, String nodes) throws IOException {
        Files.writeString(folder.resolve("model.yaml"), "until: 24\nnodes:\n" + nodes.indent(2));
        return Invocation.in(folder, command + " @model.yaml");
    }

    @Test
    void aJobEveryTenthComesTenTimesInAUnit() throws IOException {
        String door = "door: {type: source, every: 0.1, to: exit}";
        assertThat(run("simulate", door).out()).contains("240 jobs").doesNotContain("Dropped");
        assertThat(run("simulate --until 0.3", door).out()).contains("3 jobs");
    }

    @Test
    void aFirstRowWithNoTimeIsRefused() throws IOException {
        Files.writeString(folder.resolve("gap.csv"), "customer,time\nfirst,\nsecond,2\nthird,3\n");
        Invocation run = run("simulate", "door: {type: source, at: gap.csv, to: exit}");
        assertThat(run.err()).contains("nodes.door.at", "gap.csv:2: this row has no time");
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulate", "check --budget 10ms", "map --grid single", "sweep --vary seed=1,2"})
    void everyCommandWarnsOnceOfAMistypedClass(String command) throws IOException {
        Invocation run = run(command, """
                door: {type: source, class: urgent, every: 1, to: desk}
                desk: {service: 0.1, to: exit, routes: {urgnet: lab}}
                lab: {service: 0.5, to: exit}""");
        assertThat(run.err()).startsWith("warning: ").containsOnlyOnce("did you mean 'urgent'?");
        assertThat(run.status()).isZero();
    }

    @Test
    void twoSplitsWithOneMatchAreToldToHaveOneEach() throws IOException {
        assertThat(run("simulate", """
                door: {type: source, at: [1], to: outer}
                outer: {type: split, to: [slow, inner]}
                inner: {type: split, to: [b, c]}
                slow: {service: 10, to: done}
                b: {service: 2, to: done}
                c: {service: 3, to: done}
                done: {type: match, to: exit}""").err())
                .hasLineCount(1)
                .contains("match 'done'", "split 'outer'", "split 'inner'", "give each split a match of its own");
    }

    @Test
    void aJoinAfterASplitIsToldToBeAMatch() throws IOException {
        assertThat(run("simulate", """
                door: {type: source, at: [1], to: both}
                both: {type: split, to: [a, b]}
                a: {service: 1, to: done}
                b: {service: 9, to: done}
                done: {type: join, to: exit}""").err())
                .hasLineCount(1)
                .contains("split 'both'", "completes more than once", "join 'done', so give that 'type: match'");
    }

    @Test
    void deterministicIsPointedToConstant() throws IOException {
        assertThat(run("simulate", "desk: {service: {dist: deterministic, value: 1}, to: exit}")
                        .err())
                .contains("did you mean 'constant'?")
                .doesNotContain("exponential");
    }

    @ParameterizedTest
    @CsvSource({".servers(2), 0.6", ".servers(4), 0.3", "'', 0.6"})
    void aDiscardedJobIsDroppedAndIsNoResponse(String servers, double utilization) throws IOException {
        Files.writeString(folder.resolve("Loss.java"), """
                import dev.fourlink.model.*;
                public class Loss {
                    public static Model model() {
                        return Model.builder("loss").until(10)
                                .node(NodeSpec.sourceAt("calls", 1, 1, 1).to("lines"))
                                .node(NodeSpec.custom("lines", () -> new Node() {
                                    final double[] free = new double[2];
                                    public void arrive(Job job, Context context) {
                                        int line = free[0] <= free[1] ? 0 : 1;
                                        if (free[line] > context.now()) {
                                            context.discard(job);
                                        } else {
                                            free[line] = context.serve(job, context.now(), 6);
                                        }
                                    }
                                })SERVERS.to(Model.EXIT))
                                .build();
                    }
                }
                """.replace("SERVERS", servers));
        Invocation json = Invocation.in(folder, "simulate @Loss.java --format json");
        assertThat(json.at("nodes", "lines", "mean_response").getAsDouble()).isEqualTo(6);
        assertThat(json.at("nodes", "lines", "utilization").getAsDouble()).isEqualTo(utilization);
        assertThat(json.at("nodes", "lines", "dropped").getAsLong()).isOne();
        assertThat(json.at("nodes", "exit", "dropped").getAsLong()).isZero();
        assertThat(Invocation.in(folder, "simulate @Loss.java").out())
                .containsPattern("Dropped\\R(.*\\R){2}lines .* 1\\R");
        assertThat(Invocation.in(folder, "simulate @Loss.java --replications 2").out())
                .contains("Dropped");
    }
}

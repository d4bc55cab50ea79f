package dev.fourlink.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** The warnings about splits, against what a run really does. */
class CopiesTest {
    private static final int SIZE = 6;
    private static final int JOBS = 400;

    @Property(seed = "15", tries = 150)
    void aSplitIsWarnedOfExactlyWhenJobsAreStrandedOrDoubled(@ForAll long seed) {
        Model model = withoutCycles(new Random(seed));
        Result run = Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run();
        boolean sound = run.completed() == JOBS && run.nodes().values().stream().allMatch(node -> node.inside() == 0);
        boolean split =
                run.nodes().values().stream().anyMatch(node -> node.departed() > node.arrived() && node.arrived() > 0);
        Statistics.collect(sound, split);
        Statistics.coverage(cover -> cover.check(true, true).count(count -> count > 5));
        assertThat(model.warnings().stream().anyMatch(warning -> warning.contains(" copies ")))
                .isEqualTo(!sound);
    }

    private static Model withoutCycles(Random random) {
        IntFunction<String> after = from -> {
            int target = from + 1 + random.nextInt(3) / 2;
            return target < SIZE ? "n" + target : Model.EXIT;
        };
        Model.Builder builder = Model.builder("copies")
                .until(JOBS)
                .node(NodeSpec.source("door", Distribution.constant(1)).to("n0"));
        for (int at = 0; at < SIZE; at++) {
            String name = "n" + at;
            String one = after.apply(at);
            String other = after.apply(at);
            int kind = random.nextInt(SIZE + 1) + at;
            builder.node(
                    kind < SIZE - 2
                            ? NodeSpec.split(name, one, other)
                            : kind >= SIZE || one.equals(other)
                                    ? NodeSpec.match(name).to(one)
                                    : NodeSpec.fork(name).to(Map.of(one, 0.5, other, 0.5)));
        }
        return builder.build();
    }
}

package dev.fourlink.simulation;

import static dev.fourlink.model.Distribution.constant;
import static dev.fourlink.model.Distribution.exponential;
import static dev.fourlink.model.Model.EXIT;
import static dev.fourlink.model.NodeSpec.INFINITE;
import static dev.fourlink.model.NodeSpec.server;
import static dev.fourlink.model.NodeSpec.source;
import static dev.fourlink.simulation.Models.events;
import static dev.fourlink.simulation.Models.model;
import static dev.fourlink.simulation.Models.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.Slow;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Queueing networks whose answers others have published. Each test names where its figures are from. */
class PublishedAnswersTest {
    private static void assertNear(double measured, double published) {
        assertThat(measured).isCloseTo(published, withinPercentage(5));
    }

    private static void assertStation(
            NodeStatistics node, double utilization, double throughput, double number, double response) {
        assertNear(node.utilization().orElseThrow(), utilization);
        assertFlow(node, throughput, number, response);
    }

    private static void assertFlow(NodeStatistics node, double throughput, double number, double response) {
        assertNear(node.throughput(), throughput);
        assertNear(node.meanNumber(), number);
        assertNear(node.meanResponse().orElseThrow(), response);
    }

    /** Bolch et al., example 7.4, as tested in inst/qnos.m of mmarzolla/queueing. */
    @Test
    void anOpenNetworkWithFeedback() {
        Result result = Simulation.of(model(
                        50_000,
                        source("arrivals", exponential(0.25)).to("io"),
                        server("cpu", exponential(0.04)).to(Route.random(Map.of("printer", 0.5, "disk", 0.5))),
                        server("printer", exponential(0.03)).to("cpu"),
                        server("disk", exponential(0.06)).to(Route.random(Map.of("cpu", 0.6, EXIT, 0.4))),
                        server("io", exponential(0.05)).to("cpu")))
                .run();
        assertStation(node(result, "cpu"), 0.8, 20, 4, 0.2);
        assertStation(node(result, "printer"), 0.3, 10, 0.429, 0.043);
        assertStation(node(result, "disk"), 0.6, 10, 1.5, 0.15);
        assertStation(node(result, "io"), 0.2, 4, 0.25, 0.0625);
    }

    /** The closed single-class example in doc/queueingnetworks.txi of mmarzolla/queueing. */
    @Test
    void aClosedCentralServer() {
        Result result = Simulation.of(model(
                        500_000,
                        server("cpu", exponential(1)).jobs(10).to(Route.random(Map.of("disk1", 0.3, "disk2", 0.7))),
                        server("disk1", exponential(2)).to("cpu"),
                        server("disk2", exponential(0.8)).to("cpu")))
                .run();
        assertStation(node(result, "cpu"), 0.99139, 0.99139, 7.3719, 7.436);
        assertStation(node(result, "disk1"), 0.59483, 0.29742, 1.4136, 4.7531);
        assertStation(node(result, "disk2"), 0.55518, 0.69397, 1.2144, 1.75);
    }

    /** Bolch et al., example 8.4, as tested in inst/qncsmva.m and inst/qnsolve.m of mmarzolla/queueing. */
    @Test
    void aClosedNetworkWithSeveralServersAndThinkTime() {
        Result result = Simulation.of(model(
                        300_000,
                        server("s1", exponential(0.5))
                                .servers(2)
                                .jobs(3)
                                .to(Route.random(Map.of("s2", 0.5, "s3", 0.5))),
                        server("s2", exponential(0.6)).to("think"),
                        server("s3", exponential(0.8)).to("think"),
                        server("think", exponential(1)).servers(INFINITE).to("s1")))
                .run();
        assertStation(node(result, "s1"), 0.304, 1.218, 0.624, 0.512);
        assertStation(node(result, "s2"), 0.365, 0.609, 0.473, 0.776);
        assertStation(node(result, "s3"), 0.487, 0.609, 0.686, 1.127);
        assertFlow(node(result, "think"), 1.218, 1.217, 1);
    }

    /** The first test in inst/qsmmm.m of mmarzolla/queueing. */
    @Slow
    @Test
    void twoServersUnderHeavyLoad() {
        Model model = model(
                500_000,
                source("arrivals", exponential(1.0 / 9)).to("q"),
                server("q", exponential(0.2)).servers(2).to(EXIT));
        NodeStatistics queue = node(Simulation.of(model).run(), "q");
        assertNear(queue.meanNumber() - 2 * queue.utilization().orElseThrow(), 7.674);
        assertNear(queue.throughput() * queue.meanWait().orElseThrow(), 7.674);
        assertNear(queue.meanResponse().orElseThrow(), 1.053);
    }

    /** test_first_in_first_out in tests/test_simulation.py of CiwPython/Ciw. */
    @Test
    void anOverloadedDeterministicQueue() {
        Model model = model(
                9,
                source("arrivals", constant(1)).to("q"),
                server("q", constant(1.5)).to(EXIT));
        assertThat(events(model, "q", JobEvent.Kind.ARRIVE))
                .extracting(JobEvent::time)
                .startsWith(1.0, 2.0, 3.0, 4.0, 5.0);
        assertThat(events(model, "q", JobEvent.Kind.DEPART))
                .extracting(JobEvent::time)
                .containsExactly(2.5, 4.0, 5.5, 7.0, 8.5);
    }

    /** Waiting for the last clone, in tests/testthat/test-trajectory-clone-synchronize.R of r-simmer/simmer. */
    @Test
    void aDeterministicForkAndJoin() {
        Result result = Simulation.of(model(
                        10,
                        NodeSpec.sourceAt("arrivals", 0).to("fork"),
                        NodeSpec.split("fork", "a", "b", "c"),
                        server("a", constant(1)).servers(INFINITE).to("join"),
                        server("b", constant(2)).servers(INFINITE).to("join"),
                        server("c", constant(3)).servers(INFINITE).to("join"),
                        NodeSpec.match("join").to("after"),
                        server("after", constant(0.5)).servers(INFINITE).to(EXIT)))
                .run();
        assertThat(result.completed()).isEqualTo(1);
        assertThat(result.meanResponse()).hasValue(3.5);
        assertThat(result.drained()).isTrue();
    }

    /** Chandy and Misra 1978, section 2. */
    @Test
    void theWorkedExample() {
        Model model = model(
                100,
                NodeSpec.sourceAt("source", 5, 8).to("A"),
                server("A", Distribution.sequence(7, 2)).to(Route.sequence("C", "B")),
                server("B", constant(2)).to("D"),
                server("C", constant(5)).to("D"),
                server("D", constant(3)).to(EXIT));
        assertThat(events(model, "A", JobEvent.Kind.DEPART))
                .extracting(JobEvent::time)
                .containsExactly(12.0, 14.0);
        assertThat(events(model, "D", JobEvent.Kind.ARRIVE))
                .containsExactly(
                        new JobEvent(16, "D", JobEvent.Kind.ARRIVE, 2), new JobEvent(17, "D", JobEvent.Kind.ARRIVE, 1));
    }
}

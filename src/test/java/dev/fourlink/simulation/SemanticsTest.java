package dev.fourlink.simulation;

import static dev.fourlink.model.Distribution.constant;
import static dev.fourlink.model.Distribution.exponential;
import static dev.fourlink.model.Model.EXIT;
import static dev.fourlink.model.NodeSpec.server;
import static dev.fourlink.model.NodeSpec.source;
import static dev.fourlink.model.NodeSpec.sourceAt;
import static dev.fourlink.simulation.JobEvent.Kind.ARRIVE;
import static dev.fourlink.simulation.JobEvent.Kind.DEPART;
import static dev.fourlink.simulation.Models.events;
import static dev.fourlink.simulation.Models.model;
import static dev.fourlink.simulation.Models.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.fourlink.machine.ProcessFailedException;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Job;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SemanticsTest {
    @Test
    void eventsAtExactlyTheEndCount() {
        Result result = Simulation.of(model(
                        24,
                        source("in", constant(1)).to("q"),
                        server("q", constant(1)).to(EXIT)))
                .run();
        assertThat(node(result, "q"))
                .isEqualTo(new NodeStatistics(
                        24,
                        23,
                        1,
                        23.0 / 24,
                        OptionalDouble.of(23.0 / 24),
                        23.0 / 24,
                        OptionalDouble.of(0),
                        OptionalDouble.of(1)));
        assertThat(result.drained()).isFalse();
    }

    @Test
    void statisticsAreClippedToTheWarmUp() {
        Model model = model(10, server("q", constant(3)).jobs(4).to(EXIT)).toBuilder()
                .warmup(5)
                .build();
        Result result = Simulation.of(model).run();
        // Departures at 3, 6, 9 and 12; so 3 jobs until 6, 2 until 9 and 1 until 10.
        assertThat(node(result, "q"))
                .isEqualTo(new NodeStatistics(
                        0, 2, 1, 0.4, OptionalDouble.of(1), 2, OptionalDouble.of(4.5), OptionalDouble.of(7.5)));
        assertThat(result.completed()).isEqualTo(2);
    }

    @Test
    void aNodeThatSeesNoJobHasNoMeans() {
        Result result =
                Simulation.of(model(5, server("idle", constant(1)).to(EXIT))).run();
        assertThat(node(result, "idle").meanResponse()).isEmpty();
        assertThat(result.meanResponse()).isEmpty();
        assertThat(result.drained()).isTrue();
    }

    @Test
    void tiesGoByZeroDelayStepsAndThenBySendersName() {
        Model model = model(
                5,
                sourceAt("c", 1).to("q"),
                sourceAt("a", 1).to("detour"),
                sourceAt("b", 1).to("q"),
                NodeSpec.fork("detour").to("q"),
                server("q", constant(1)).to(EXIT));
        assertThat(events(model, "q", DEPART)).extracting(JobEvent::job).containsExactly(2L, 3L, 1L);
    }

    @Test
    void aDeparturePrecedesAnArrivalAtOneInstant() {
        Model model = model(
                2, source("a", constant(1)).to("z"), server("z", constant(1)).to(EXIT));
        assertThat(events(Simulation.of(model)))
                .filteredOn(event -> event.node().equals("z") && event.time() == 2)
                .extracting(JobEvent::kind)
                .containsExactly(DEPART, ARRIVE);
    }

    @Test
    void aTinyDelayStillAdvancesALargeTime() {
        Model model = model(
                2e9,
                sourceAt("in", 1e9, 1e9).to("q"),
                server("q", constant(1e-9)).to(EXIT));
        assertThat(events(model, "q", DEPART))
                .extracting(JobEvent::time)
                .containsExactly(Math.nextUp(1e9), Math.nextUp(Math.nextUp(1e9)));
    }

    @Test
    void aLongZeroTimeLineFinishesAndTheSameLoopIsRefused() {
        assertThat(Simulation.of(zeroTimeStations(EXIT)).run().completed()).isEqualTo(1);
        assertThatThrownBy(() -> zeroTimeStations("s0"))
                .hasMessageContainingAll("s0 -> s1", "(188 more) -> s199 -> s0");
    }

    private static Model zeroTimeStations(String last) {
        return model(
                1,
                IntStream.range(0, 200)
                        .mapToObj(i -> server("s" + i, constant(0))
                                .jobs(i == 0 ? 1 : 0)
                                .to(i < 199 ? "s" + (i + 1) : last))
                        .toArray(NodeSpec[]::new));
    }

    @Test
    void aNodesRandomNumbersDependOnTheSeedAndItsNameAlone() {
        NodeSpec mine = source("mine", exponential(1)).to(EXIT);
        Model alone = model(50, mine);
        List<Double> times = departures(alone, "mine");
        Model crowded = model(50, source("another", exponential(1)).to(EXIT), mine);
        assertThat(departures(crowded, "mine")).isEqualTo(times).isNotEqualTo(departures(crowded, "another"));
        assertThat(departures(alone.toBuilder().seed(2).build(), "mine")).isNotEqualTo(times);
    }

    private static List<Double> departures(Model model, String node) {
        return events(model, node, DEPART).stream().map(JobEvent::time).toList();
    }

    @Test
    void aSequenceRoutesInOrderOfDeparture() {
        Model model = model(
                9,
                server("q", Distribution.sequence(5, 1)).servers(2).jobs(2).to(Route.sequence("first", EXIT)),
                NodeSpec.sink("first"));
        assertThat(events(model, "first", ARRIVE))
                .extracting(JobEvent::time, JobEvent::job)
                .containsExactly(tuple(1.0, 2L));
    }

    @Test
    void aMatchReleasesWholeSetsAndKeepsTheRest() {
        Model model = model(
                10,
                sourceAt("wheels", 1, 2, 3).jobClass("wheel").to("kit"),
                sourceAt("frames", 4).jobClass("frame").to("kit"),
                NodeSpec.match("kit").needs("wheel", 2).needs("frame", 1).to(EXIT));
        NodeStatistics kit = node(Simulation.of(model).run(), "kit");
        assertThat(departures(model, "kit")).containsExactly(4.0, 4.0, 4.0);
        assertThat(kit.inside()).isEqualTo(1);
        assertThat(kit.meanNumber()).isEqualTo((3 + 2 + 7) / 10.0);
    }

    @Test
    void nestedSplitsAreReunitedInsideOut() {
        Model model = model(
                10,
                sourceAt("in", 0).to("outer"),
                NodeSpec.split("outer", "inner", "outer match"),
                NodeSpec.split("inner", "slow", "inner match"),
                server("slow", constant(2)).to("inner match"),
                NodeSpec.match("inner match").to("outer match"),
                NodeSpec.match("outer match").to(EXIT));
        assertThat(events(model, EXIT, ARRIVE)).containsExactly(new JobEvent(2, EXIT, ARRIVE, 1));
    }

    @Test
    void aNodeThatGivesNoNumberOfServersHasAsManyAsItKeepsBusyAtOnce() {
        assertThat(utilizationOfServices(1, 2, 3, 2)).isEqualTo(0.4);
        assertThat(utilizationOfServices(4, 2, 1, 4, 5, 3)).isEqualTo(0.45);
        assertThat(utilizationOfServices(1, 2, Math.nextDown(3.0), 2)).isCloseTo(0.4, within(1e-9));
        assertThat(utilizationOfServices(5, 20, 10, 5)).isEqualTo(0.5);
    }

    /** The services are given as pairs of a start and a duration, and are all booked at time 0. */
    private static double utilizationOfServices(double... services) {
        Supplier<Node> booking = () -> {
            var next = Arrays.stream(services).iterator();
            return (job, context) -> context.serve(job, next.nextDouble(), next.nextDouble());
        };
        Model model = model(
                10, NodeSpec.custom("q", booking).jobs(services.length / 2).to(EXIT));
        return node(Simulation.of(model).run(), "q").utilization().orElseThrow();
    }

    @Test
    void aLongJournalComesBackWholeAndInOrder() {
        Simulation simulation = Simulation.of(model(
                5000,
                source("in", exponential(1)).to("q"),
                server("q", exponential(2)).servers(3).to(EXIT)));
        long counted = simulation.run().nodes().values().stream()
                .mapToLong(node -> node.arrived() + node.departed())
                .sum();
        assertThat(events(simulation))
                .hasSize((int) counted)
                .isSortedAccordingTo(Comparator.comparingDouble(JobEvent::time));
    }

    @Test
    void theDigestNoticesOneChangedTime() {
        assertThat(Simulation.of(model(9, sourceAt("in", 1, 2).to(EXIT))).run().digest())
                .isNotEqualTo(Simulation.of(
                                model(9, sourceAt("in", 1, Math.nextUp(2.0)).to(EXIT)))
                        .run()
                        .digest());
    }

    @Test
    void aUsersNodeCanHoldJobsAndBeWoken() {
        Model model = model(
                10,
                sourceAt("in", 1, 2, 6).to("ferry"),
                NodeSpec.custom("ferry", UsersNodes.Ferry::new).to(EXIT));
        assertThat(departures(model, "ferry")).containsExactly(3.0, 3.0, 8.0);
        assertThat(node(Simulation.of(model).run(), "ferry").meanWait()).hasValue(5.0 / 3);
    }

    @Test
    void aNodeThatMisbehavesFailsTheRunByName() {
        assertFails(() -> (job, context) -> context.sendAt(job, 0), "not now or later");
        assertFails(() -> (job, context) -> List.of(job, job).forEach(context::send), "not inside this node");
        assertFails(() -> (job, context) -> context.sendAt(job, 5, "nowhere"), "unknown target 'nowhere'");
        assertFails(
                () -> (job, context) -> context.sendAt(job, context.now(), "mine"), "cycle in which no time passes");
        assertFails(
                () -> new Promiser(Node.Returns.ANYTHING, 1, (job, context) -> context.send(job)), "lookahead is 1");
        assertFails(
                () -> new Promiser(Node.Returns.EVERY_JOB, 0, (job, context) -> context.discard(job)), "sent 0 jobs");
        assertFails(
                () -> new Promiser(
                        Node.Returns.EVERY_JOB_IN_ORDER, 0, (job, context) -> context.sendAt(job, 9 - context.now())),
                "keep jobs in order");
    }

    private record Promiser(Node.Returns returns, double lookahead, Node steps) implements Node {
        @Override
        public void arrive(Job job, Context context) {
            steps.arrive(job, context);
        }
    }

    private static void assertFails(Supplier<Node> node, String message) {
        Model model = model(
                10,
                sourceAt("in", 1, 2).to("mine"),
                NodeSpec.custom("mine", node).to(Route.sequence(EXIT, "mine")));
        for (Protocol protocol : List.of(Protocol.SEQUENTIAL, Protocol.RESTRUCTURED)) {
            assertThatThrownBy(Simulation.of(model).withProtocol(protocol)::run)
                    .isInstanceOf(ProcessFailedException.class)
                    .hasMessageContainingAll("node 'mine' at time", message);
        }
    }

    @Test
    void aJobThatIsDiscardedAfterAWaitTookUpRoomButGotNoResponse() {
        Model model = Models.model(10, NodeSpec.sourceAt("door", 1, 3, 7).to("last"), NodeSpec.custom("last", () -> {
            var held = new ArrayDeque<Job>();
            return (job, context) -> {
                Optional.ofNullable(held.poll()).ifPresent(context::discard);
                held.add(job);
            };
        }));
        Result result = Simulation.of(model.toBuilder().warmup(5).build()).run();
        assertThat(result.dropped("last")).isOne();
        assertThat(Models.node(result, "last").meanNumber()).isEqualTo(1);
        assertThat(Models.node(result, "last").meanResponse()).isEmpty();
        assertThatThrownBy(() -> result.dropped("lsat")).hasMessageContaining("did you mean 'last'?");
    }
}

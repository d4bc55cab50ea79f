package dev.fourlink.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Runs to a precision and the search for a warm-up, against queues whose answers are known. */
class ConvergenceTest {
    /** {@code -Dfourlink.coverage.seeds=400} measures the coverage more closely. */
    private static final int SEEDS = Integer.getInteger("fourlink.coverage.seeds", 4);

    private static final String RESPONSE = "nodes.desk.mean_response";

    /** An M/M/1 queue with a mean service of 1. */
    private static Model.Builder queue(double load, int backlog, double until) {
        NodeSpec desk = NodeSpec.server("desk", Distribution.exponential(1)).to(Model.EXIT);
        return Model.builder("queue")
                .until(until)
                .node(NodeSpec.source("door", Distribution.exponential(1 / load))
                        .to("desk"))
                .node(backlog == 0 ? desk : desk.jobs(backlog));
    }

    private static Estimates steadyState(Model.Builder model, double precision) {
        return Convergence.within(precision)
                .withFigure(RESPONSE)
                .withSteadyState()
                .run(Simulation.of(model.build()));
    }

    /** Allows three standard deviations below 95%. */
    private static void assertCovers(double exact, LongFunction<Estimates> search) {
        List<Estimates> all = LongStream.rangeClosed(1, SEEDS).mapToObj(search).toList();
        assertThat(all).allSatisfy(found -> {
            assertThat(found.converged()).isTrue();
            assertThat(found.precisionReached().orElseThrow()).isLessThanOrEqualTo(found.precisionAsked());
        });
        long covered = all.stream()
                .map(found -> found.estimate(RESPONSE))
                .filter(response -> response.low() <= exact && exact <= response.high())
                .count();
        assertThat((double) covered).isGreaterThanOrEqualTo(0.95 * SEEDS - 3 * Math.sqrt(SEEDS * 0.95 * 0.05));
    }

    @Test
    void intervalsCoverTheResponseOfABusyQueue() {
        assertCovers(10, seed -> steadyState(queue(0.9, 0, 100).seed(seed), 0.1));
    }

    @Test
    void intervalsCoverTheResponseAfterABacklogThatOutlastsTheModelsRun() {
        assertCovers(2, seed -> steadyState(queue(0.5, 150, 100).seed(seed), 0.05));
    }

    @Test
    void theWarmupOutlastsABacklog() {
        Warmup warmup = Warmup.find(queue(0.5, 1000, 20_000).build()); // it drains in about 2,000
        assertThat(warmup.settled()).isTrue();
        assertThat(warmup.time()).isBetween(2200.0, 4000.0);
        assertThat(warmup.model().until()).isEqualTo(20_000);
    }

    @Test
    void aBacklogThatOutlastsTheRunHasNotSettled() {
        Warmup warmup = Warmup.find(queue(0.5, 1000, 1500).build());
        assertThat(warmup.problem()).contains("the number of jobs at 'desk' is still changing at time 1500");
        assertThat(warmup.time()).isEqualTo(750);
    }

    @Test
    void aModelThatRunsOutOfWorkKeepsAllItsTime() {
        Warmup warmup = Warmup.find(Model.builder("batch")
                .until(1000)
                .node(NodeSpec.server("desk", Distribution.exponential(1))
                        .jobs(50)
                        .to(Model.EXIT))
                .build());
        assertThat(warmup.problem().orElseThrow()).contains("runs out of work");
        assertThat(warmup.time()).isZero();
    }

    @Test
    void runsAreNotLengthenedPastTheEndOfTheWork() {
        Model model = Model.builder("limited")
                .until(400)
                .node(NodeSpec.source("door", Distribution.exponential(1))
                        .limit(1000)
                        .to("desk"))
                .node(NodeSpec.server("desk", Distribution.exponential(0.3)).to(Model.EXIT))
                .build();
        Estimates found = Convergence.within(0.1).withSteadyState().run(Simulation.of(model));
        assertThat(found.warmup().flatMap(Warmup::problem).orElseThrow()).contains("runs out of work");
        assertThat(found.estimate("system.throughput").mean()).isBetween(0.95, 1.05);
    }

    @Test
    void anOverloadedQueueNeverConvergesThoughItsThroughputDoes() {
        Estimates found = Convergence.within(0.05)
                .withSteadyState()
                .withMostArrivals(4_000_000)
                .run(Simulation.of(queue(3, 0, 1200).build()));
        assertThat(found.converged()).isFalse();
        assertThat(found.warmup().flatMap(Warmup::problem).orElseThrow()).contains("'desk' is still growing");
        assertThat(found.unconverged())
                .contains(RESPONSE, "nodes.desk.mean_number")
                .doesNotContain("nodes.desk.throughput", "nodes.desk.utilization");
    }

    @Test
    void theRunsAreTheSameUnderAnyProtocolAndAreThoseOfPlainReplications() {
        Simulation simulation = Simulation.of(queue(0.5, 0, 50).build());
        Convergence convergence =
                Convergence.within(0.08).withSteadyState().withMostRuns(10).withMostArrivals(1_000_000);
        Estimates one = convergence.withParallelism(1).run(simulation.withProtocol(Protocol.SEQUENTIAL));
        Estimates other = convergence.withParallelism(3).run(simulation.withProtocol(Protocol.TANDEM));
        assertThat(other.all()).isEqualTo(one.all());
        assertThat(Simulation.of(one.model()).replicate(one.runs().size()))
                .map(Result::digest)
                .isEqualTo(one.runs().stream().map(Result::digest).toList());
    }

    @Test
    void withoutASteadyStateItOnlyAddsRuns() {
        Estimates found = Convergence.within(0.05)
                .run(Simulation.of(queue(0.5, 0, 200).warmup(20).build()));
        assertThat(found.converged()).isTrue();
        assertThat(found.runs()).hasSizeGreaterThan(20);
        assertThat(List.of(found.model().warmup(), found.model().until())).containsExactly(20.0, 200.0);
        assertThat(found.unobserved()).contains("nodes.desk.dropped", "nodes.door.mean_wait");
    }

    @Test
    void aFigureThatFewRunsGiveIsNotTrustedThoughTheyAgree() {
        Estimates found = Convergence.within(0.5)
                .withMeasure("rare", run -> run.completed() > 14 ? 1 : Double.NaN)
                .withMeasure("level", _ -> 3)
                .withMostRuns(100)
                .run(Simulation.of(queue(0.5, 0, 20).build()));
        assertThat(found.estimate("rare").halfWidth()).isZero();
        assertThat(found.unconverged()).containsExactly("rare");
        assertThat(found.limitReached()).contains("100 runs");
    }

    @Test
    void theLimitOnArrivalsHolds() {
        Estimates found = Convergence.within(0.001)
                .withMostArrivals(30_000)
                .run(Simulation.of(queue(0.5, 0, 200).build()));
        assertThat(found.limitReached()).contains("30,000 arrivals");
        assertThat(found.runs().stream().mapToDouble(WarmupSearch::arrivalsIn).sum())
                .isBetween(29_000.0, 31_000.0);
    }

    @Test
    void aRunThatAClassMissesCountsAsNoThroughput() {
        Model model = Model.builder("rare class")
                .until(10)
                .node(NodeSpec.source("often", Distribution.exponential(1)).to(Model.EXIT))
                .node(NodeSpec.sourceWithRates("seldom", Map.of(0.0, 0.05))
                        .jobClass("gold")
                        .to(Model.EXIT))
                .build();
        String gold = "nodes.exit.classes.gold.throughput";
        Estimate found = Convergence.within(0.2)
                .withFigure(gold)
                .run(Simulation.of(model))
                .estimate(gold);
        assertThat(found.mean()).isBetween(0.035, 0.065);
    }

    @Test
    void badRequestsAreRefused() {
        Simulation simulation = Simulation.of(queue(0.5, 0, 10).build());
        assertThatThrownBy(() -> Convergence.within(2)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Convergence.within(0.1).withMostRuns(3)).hasMessageContaining("from 10");
        assertThatThrownBy(
                        () -> Convergence.within(0.1).withFigure("nodes.dusk").run(simulation))
                .hasMessageContaining("nodes.dusk");
    }
}

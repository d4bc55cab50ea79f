package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourlink.model.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queues with known answers. Each answer must lie within two half-widths of the 95% interval of eight runs. */
class DisciplineAnswersTest {
    private static final int RUNS = 8;
    private static final String TWO_CLASSES = """
            until: 40000
            warmup: 200
            nodes:
              high: {type: source, class: high, every: {dist: exponential, rate: 0.3}, to: q}
              low: {type: source, class: low, every: {dist: exponential, rate: 0.2}, to: q}
              q:
                services: {high: {dist: exponential, rate: 1}, low: {dist: exponential, rate: 0.5}}
                priorities: [high, low]
                to: exit
                discipline:\s""";

    @TempDir
    Path folder;

    private List<Result> runs(String yaml) {
        return runs(Models.read(folder, yaml), RUNS);
    }

    private static List<Result> runs(Model model, int count) {
        return Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).replicate(count);
    }

    /** Poisson arrivals at one server called {@code q}, about 20,000 of them. */
    private List<Result> poisson(double rate, String server) {
        return runs("until: " + 20_000 / rate + "\nwarmup: " + 100 / rate + "\npercentiles: true\nnodes:\n"
                + "  door: {type: source, every: {dist: exponential, rate: " + rate + "}, to: q}\n"
                + "  q: {" + server + ", to: exit}\n");
    }

    /** The interval must be tight too, or it would agree with anything. */
    private static void assertAgrees(List<Result> runs, double answer, ToDoubleFunction<Result> measure) {
        Estimate estimate = Estimate.of(runs, measure);
        assertThat(estimate.mean()).isCloseTo(answer, within(2 * estimate.halfWidth()));
        assertThat(estimate.halfWidth()).isLessThan(0.07 * answer);
    }

    private static NodeStatistics q(Result result) {
        return Models.node(result, "q");
    }

    private static NodeStatistics of(Result result, String node, String jobClass) {
        return result.figures(node).classes().get(jobClass).statistics();
    }

    private static double loss(Result result) {
        return (double) result.dropped("q") / (double) q(result).arrived();
    }

    @Test
    void aFiniteQueueLosesWhatItsClosedFormSays() {
        List<Result> runs = poisson(0.9, "service: {dist: exponential, rate: 1}, capacity: 5");

        assertAgrees(runs, 0.1260225, DisciplineAnswersTest::loss);
        assertAgrees(runs, 2.1947823, run -> q(run).meanNumber());
        assertAgrees(runs, 0.7865797, run -> q(run).throughput());
        assertAgrees(runs, 2.790286, run -> q(run).meanResponse().orElseThrow());
    }

    @Test
    void serversWithNoWaitingRoomFollowErlangB() {
        List<Result> runs = poisson(25, "service: {dist: uniform, min: 0, max: 0.2}, servers: 6, capacity: 6");

        assertAgrees(runs, 0.0282343, DisciplineAnswersTest::loss);
        assertAgrees(runs, 2.4294143, run -> q(run).meanNumber());
    }

    @Test
    void prioritiesFollowCobhamsFormula() {
        List<Result> runs = runs(TWO_CLASSES + "priority");

        assertAgrees(runs, 1.5714286, run -> of(run, "q", "high").meanWait().orElseThrow());
        assertAgrees(runs, 5.2380952, run -> of(run, "q", "low").meanWait().orElseThrow());
    }

    @Test
    void preemptedJobsResume() {
        List<Result> runs = runs(TWO_CLASSES + "preemptive");

        assertAgrees(runs, 1.4285714, run -> of(run, "q", "high").meanResponse().orElseThrow());
        assertAgrees(
                runs,
                8.0952381,
                run -> run.system().classes().get("low").meanResponse().orElseThrow());
        assertAgrees(runs, 0.4, run -> of(run, "q", "low").utilization().orElseThrow());
    }

    @Test
    void processorSharingDependsOnlyOnTheMeanService() {
        List<Result> runs = poisson(0.7, "service: {dist: erlang, k: 2, mean: 1}, discipline: ps");

        assertAgrees(runs, 3.3333333, run -> q(run).meanResponse().orElseThrow());
        assertAgrees(runs, 2.3333333, run -> q(run).meanNumber());
        assertAgrees(runs, 0.7, run -> q(run).utilization().orElseThrow());
    }

    @Test
    void aClosedNetworkOfTwoClassesFollowsBcmp() {
        List<Result> runs = runs("""
                until: 5000
                warmup: 20
                nodes:
                  think:
                    services: {a: {dist: exponential, mean: 1}, b: {dist: exponential, mean: 2}}
                    servers: infinite
                    jobs: {a: 3, b: 2}
                    to: cpu
                  cpu:
                    services: {a: {dist: exponential, mean: 0.1}, b: {dist: exponential, mean: 0.3}}
                    discipline: ps
                    to: disk
                  disk:
                    services: {a: {dist: exponential, mean: 0.4}, b: {dist: exponential, mean: 0.2}}
                    discipline: ps
                    to: think
                """);

        assertAgrees(runs, 1.5588305, run -> of(run, "cpu", "a").throughput());
        assertAgrees(runs, 0.6984321, run -> of(run, "cpu", "b").throughput());
        assertAgrees(runs, 0.5034842, run -> Models.node(run, "cpu").meanNumber());
        assertAgrees(runs, 1.5408211, run -> Models.node(run, "disk").meanNumber());
    }

    @Test
    void threeStationsWithNoBuffersGiveHuntsThroughput() {
        List<Result> runs = runs("""
                until: 10000
                warmup: 20
                nodes:
                  a: {service: {dist: exponential, mean: 1}, jobs: 4, to: b}
                  b: {service: {dist: exponential, mean: 1}, capacity: 1, when_full: block, to: q}
                  q: {service: {dist: exponential, mean: 1}, capacity: 1, when_full: block, to: a}
                """);

        assertAgrees(runs, 22.0 / 39, run -> q(run).throughput());
        assertAgrees(runs, 17.0 / 39, run -> run.figures("a").blocked().orElseThrow());
        assertThat(runs.getFirst().joined()).containsExactly(List.of("a", "b", "q"));
    }

    @Test
    void impatientJobsFollowErlangA() {
        List<Result> runs = poisson(
                10, "service: {dist: exponential, rate: 1}, servers: 10, patience: {dist: exponential, mean: 2}");

        assertAgrees(runs, 0.1039132, run -> (double) run.figures("q").abandoned() / (double) q(run).arrived());
        assertAgrees(
                runs,
                0.2078264,
                run -> (q(run).meanNumber() - 10 * q(run).utilization().orElseThrow()) / 10);
        assertAgrees(runs, 0.6196552, run -> shareThatWaits(run.model()));
    }

    @Test
    void joiningTheShorterOfTwoQueuesFollowsItsMarkovChain() {
        List<Result> runs = runs("""
                until: 20000
                warmup: 100
                nodes:
                  door: {type: source, every: {dist: exponential, rate: 1.6}, to: {shortest: [a, b]}}
                  a: {service: {dist: exponential, rate: 1}, to: exit}
                  b: {service: {dist: exponential, rate: 1}, to: exit}
                """);

        assertAgrees(runs, 2.9557366, run -> run.meanResponse().orElseThrow());
        assertAgrees(runs, 4.7291786, run -> run.system().meanNumber());
        assertAgrees(runs, 0.8, run -> Models.node(run, "b").throughput());
    }

    @Test
    void theResponseOfOneServerIsExponential() {
        List<Result> runs = poisson(0.5, "service: {dist: exponential, rate: 1}");

        Map.of(50, 1.3862944, 90, 4.6051702, 95, 5.9914645, 99, 9.2103404)
                .forEach((percent, answer) -> assertAgrees(
                        runs,
                        answer,
                        run -> run.figures("q")
                                .responsePercentiles()
                                .orElseThrow()
                                .at(percent)));
        assertAgrees(
                runs,
                3.2188758,
                run -> run.figures("q").waitPercentiles().orElseThrow().at(90));
        assertAgrees(
                runs,
                3.2188758,
                run -> run.system().waitPercentiles().orElseThrow().at(90));
        assertAgrees(runs, 0.5, run -> shareThatWaits(run.model()));
    }

    @Test
    void aServerThatFeedsItselfBlocksItselfAtTheExpectedTime() {
        List<Result> runs = runs(Models.read(folder, """
                until: 30
                nodes:
                  door: {type: source, every: {dist: exponential, rate: 6}, to: q}
                  q: {service: {dist: exponential, rate: 5}, capacity: 4, when_full: block, to: {q: 0.5, exit: 0.5}}
                """), 1000);

        assertThat(runs)
                .allSatisfy(run -> assertThat(run.blockingDeadlocks())
                        .extracting(BlockingDeadlock::cycle)
                        .containsExactly(List.of("q")));
        assertAgrees(runs, 1.6220293, run -> run.blockingDeadlocks().getFirst().time());
    }

    @ParameterizedTest
    @CsvSource({"4, 9.8168436, 40", "6, 35.915154, 120", "8, 9.1839111, 130"})
    void infiniteServersFollowAChangingRate(double until, double inside, double arrived) {
        List<Result> runs = runs(Models.read(folder, "until: " + until + "\n" + """
                nodes:
                  door: {type: source, rates: {0: 10, 4: 40, 6: 5}, to: q}
                  q: {service: {dist: exponential, rate: 1}, servers: infinite, to: exit}
                """), 150);

        assertAgrees(runs, inside, run -> (double) q(run).inside());
        assertAgrees(runs, arrived, run -> (double) q(run).arrived());
    }

    @Test
    void ratesRepeatWithTheirPeriod() {
        List<Result> runs = runs("""
                until: 803
                nodes:
                  door: {type: source, rates: {1: 10, 4: 0, 6: 5}, period: 8, to: q}
                  q: {service: 0, to: exit}
                """);

        assertAgrees(runs, 100 * 40 + 20, run -> (double) q(run).arrived());
        assertThat(Models.events(runs.getFirst().model(), "q", JobEvent.Kind.ARRIVE))
                .allMatch(event -> event.time() % 8 >= 6 || (event.time() % 8 >= 1 && event.time() % 8 <= 4));
    }

    /** The mean of the first is μ + σφ(1)/Φ(1), for a normal that is cut one deviation below its centre. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {dist: normal, mean: 1, sd: 1}                               | 1.2876
            {dist: pareto, shape: 3, scale: 2}                           | 3
            {dist: coxian, means: [1, 2, 4], continue: [0.5, 0.25]}      | 2.5
            """)
    void distributionsHaveTheirMeans(String service, double mean) {
        assertAgrees(
                poisson(1, "servers: infinite, service: " + service),
                mean,
                run -> q(run).meanResponse().orElseThrow());
    }

    private static double shareThatWaits(Model model) {
        var arrivals = new HashMap<Long, Double>();
        var atOnce = new LongAdder();
        Simulation.of(model)
                .withEvents(event -> arrivals.putIfAbsent(event.job(), event.time()))
                .withQueueEvents(event -> atOnce.add(
                        event.kind() == QueueEvent.Kind.START && event.time() == arrivals.get(event.job()) ? 1 : 0))
                .run();
        return 1 - atOnce.doubleValue() / arrivals.size();
    }
}

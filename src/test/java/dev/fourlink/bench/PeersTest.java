package dev.fourlink.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.Slow;
import dev.fourlink.simulation.NodeStatistics;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmarks compare like with like. */
@Slow
class PeersTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ssjKeepsTheSameStatisticsOfTheSameModel(boolean tuned) {
        Stations torus = Stations.torus(3, 60_000);
        var theirs = new SsjSimulator(torus, tuned);
        long services = theirs.run();
        Result ours = Simulation.of(torus.model()).run();
        NodeStatistics first = ours.nodes().firstEntry().getValue();
        assertThat(services(ours)).isCloseTo(services, withinPercentage(1));
        assertThat(theirs.statistics(0))
                .zipSatisfy(
                        List.of(
                                first.utilization().orElseThrow(),
                                first.meanNumber(),
                                first.meanWait().orElseThrow(),
                                first.meanResponse().orElseThrow()),
                        (their, our) -> assertThat(our).isCloseTo(their, withinPercentage(12)));
    }

    @Test
    void theCountsOfServicesAreRight() {
        var benchmark = new SimulationBenchmark();
        assertThat(services(benchmark.central())).isCloseTo(SimulationBenchmark.CENTRAL_SERVICES, withinPercentage(1));
        assertThat(services(benchmark.torusPartitioned()))
                .isCloseTo(SimulationBenchmark.TORUS_SERVICES, withinPercentage(1));
        assertThat(services(benchmark.clustersRestructured()))
                .isCloseTo(SimulationBenchmark.CLUSTER_SERVICES, withinPercentage(1));
    }

    private static long services(Result result) {
        return result.nodes().values().stream()
                .mapToLong(NodeStatistics::departed)
                .sum();
    }
}

package dev.fourlink.simulation;

import static dev.fourlink.model.Distribution.exponential;
import static dev.fourlink.simulation.Models.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.HashMap;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** The sequential simulator against exact results, on random product-form networks. */
class QueueingTheoryTest {
    private static final double UNTIL = 100_000;

    @Property(seed = "1980", tries = 15, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void aClosedNetworkAgreesWithMeanValueAnalysis(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 5) int size,
            @ForAll @IntRange(min = 1, max = 6) int jobs) {
        var random = new Random(seed);
        double[][] routing = routing(random, size, 1);
        double[] service = random.doubles(size, 0.3, 1).toArray();
        boolean thinks = random.nextBoolean();
        double[] visits = flows(routing, new double[size]);
        double[] number = new double[size];
        double throughput = 0;
        for (int population = 1; population <= jobs; population++) {
            double[] residence = IntStream.range(0, size)
                    .mapToDouble(i -> visits[i] * service[i] * (thinks && i == 0 ? 1 : 1 + number[i]))
                    .toArray();
            throughput = population
                    / IntStream.range(0, size).mapToDouble(i -> residence[i]).sum();
            for (int i = 0; i < size; i++) {
                number[i] = throughput * residence[i];
            }
        }
        Model.Builder model = Model.builder("closed").until(UNTIL).seed(seed);
        model.node(station(0, service, routing).jobs(jobs).servers(thinks ? NodeSpec.INFINITE : 1));
        IntStream.range(1, size).forEach(i -> model.node(station(i, service, routing)));
        Result result =
                Simulation.of(model.build()).withProtocol(Protocol.SEQUENTIAL).run();
        for (int i = 0; i < size; i++) {
            assertStation(result, i, throughput * visits[i], number[i]);
        }
    }

    @Property(seed = "1957", tries = 15, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void anOpenNetworkAgreesWithJackson(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int size) {
        var random = new Random(seed);
        double[][] routing = routing(random, size, 0.7);
        double[] outside = new double[size];
        outside[0] = 1;
        double[] rate = flows(routing, outside);
        double[] load = random.doubles(size, 0.2, 0.6).toArray();
        double[] service =
                IntStream.range(0, size).mapToDouble(i -> load[i] / rate[i]).toArray();
        Model.Builder model = Model.builder("open").until(2 * UNTIL).seed(seed);
        model.node(NodeSpec.source("in", exponential(1)).to("s0"));
        IntStream.range(0, size).forEach(i -> model.node(station(i, service, routing)));
        Result result =
                Simulation.of(model.build()).withProtocol(Protocol.SEQUENTIAL).run();
        for (int i = 0; i < size; i++) {
            assertStation(result, i, rate[i], load[i] / (1 - load[i]));
        }
    }

    /** The limits are about four standard errors of runs of this length. */
    private static void assertStation(Result result, int station, double throughput, double number) {
        assertThat(node(result, "s" + station).throughput()).isCloseTo(throughput, withinPercentage(2.5));
        assertThat(node(result, "s" + station).meanNumber()).isCloseTo(number, withinPercentage(6));
    }

    /** Each row sums to {@code staying}; the rest leave. */
    private static double[][] routing(Random random, int size, double staying) {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] weights = random.doubles(size, 0.2, 1).toArray();
            double total = IntStream.range(0, size).mapToDouble(j -> weights[j]).sum();
            rows[i] = IntStream.range(0, size)
                    .mapToDouble(j -> staying * weights[j] / total)
                    .toArray();
        }
        return rows;
    }

    /** Solves the traffic equations by iteration. With no flow from outside, the answer is right up to a factor. */
    private static double[] flows(double[][] routing, double[] outside) {
        double[] flow = new double[outside.length];
        flow[0] = 1;
        for (int round = 0; round < 500; round++) {
            double[] next = outside.clone();
            for (int from = 0; from < flow.length; from++) {
                for (int to = 0; to < flow.length; to++) {
                    next[to] += flow[from] * routing[from][to];
                }
            }
            flow = next;
        }
        return flow;
    }

    private static NodeSpec station(int number, double[] service, double[][] routing) {
        var shares = new HashMap<String, Double>();
        double leaving = 1;
        for (int to = 0; to < routing.length; to++) {
            shares.put("s" + to, routing[number][to]);
            leaving -= routing[number][to];
        }
        if (leaving > 1e-9) {
            shares.put(Model.EXIT, leaving);
        }
        return NodeSpec.server("s" + number, exponential(service[number])).to(Route.random(shares));
    }
}

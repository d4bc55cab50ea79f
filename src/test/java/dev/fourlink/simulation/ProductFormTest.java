package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.model.Discipline;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random closed networks of several classes, against exact mean value analysis. */
class ProductFormTest {
    private enum Kind {
        DELAY,
        SHARING,
        FIRST_COME,
        AT_RANDOM
    }

    /**
     * @param means by class; all equal, unless the station is a delay or shares its processor
     * @param skips by class: the chance that a job leaving the station before passes this one by
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Station(Kind kind, double[] means, double[] skips) {}

    /** The mean number of each class at each station, and each class's rate of laps. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Solution(double[][] numbers, double[] rates) {}

    @Property(seed = "1980", tries = 12, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void numbersAndThroughputsAgreeWithMeanValueAnalysis(@ForAll long seed) {
        var random = new Random(seed);
        List<Integer> population =
                random.ints(2 + random.nextInt(2), 1, 4).boxed().toList();
        List<Station> stations = IntStream.range(0, 2 + random.nextInt(3))
                .mapToObj(at -> station(random, population.size(), at > 0))
                .toList();

        Solution exact = solve(stations, population, new HashMap<>());
        List<Result> runs = Simulation.of(model(stations, population, seed)).replicate(20);

        for (int c = 0; c < population.size(); c++) {
            String jobClass = "c" + c;
            for (int at = 0; at < stations.size(); at++) {
                String node = "s" + at;
                Function<Result, NodeStatistics> own =
                        run -> run.figures(node).classes().get(jobClass).statistics();
                assertAgrees(Estimate.of(runs, run -> own.apply(run).meanNumber()), exact.numbers[at][c]);
                assertAgrees(
                        Estimate.of(runs, run -> own.apply(run).throughput()),
                        exact.rates[c] * (1 - stations.get(at).skips[c]));
            }
        }
    }

    private static void assertAgrees(Estimate estimate, double exact) {
        assertThat(estimate.mean())
                .isCloseTo(exact, within(2.5 * estimate.halfWidth()))
                .isCloseTo(exact, withinPercentage(6));
    }

    private static Station station(Random random, int classes, boolean maySkip) {
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        double[] means = random.doubles(classes, 0.3, 1.5).toArray();
        if (kind != Kind.DELAY && kind != Kind.SHARING) {
            Arrays.fill(means, means[0]);
        }
        return new Station(
                kind, means, maySkip ? random.doubles(classes, 0, 0.6).toArray() : new double[classes]);
    }

    /** A ring of stations, with a fork before each at which a job may pass it by. */
    private static Model model(List<Station> stations, List<Integer> population, long seed) {
        Model.Builder builder =
                Model.builder("product-form").until(2500).warmup(50).seed(seed);
        for (int at = 0; at < stations.size(); at++) {
            Station station = stations.get(at);
            String next = "f" + (at + 1) % stations.size();
            boolean insensitive = station.kind == Kind.DELAY || station.kind == Kind.SHARING;
            var services = new HashMap<String, Distribution>();
            NodeSpec fork = NodeSpec.fork("f" + at);
            for (int c = 0; c < population.size(); c++) {
                services.put("c" + c, Distribution.erlang(insensitive ? c + 1 : 1, station.means[c]));
                fork = fork.route("c" + c, Route.random(Map.of("s" + at, 1 - station.skips[c], next, station.skips[c])))
                        .jobs("c" + c, at == 0 ? population.get(c) : 0);
            }
            NodeSpec server = NodeSpec.server("s" + at, services).to(next);
            builder.node(fork)
                    .node(
                            switch (station.kind) {
                                case DELAY -> server.servers(NodeSpec.INFINITE);
                                case SHARING -> server.discipline(Discipline.PS);
                                case FIRST_COME -> server;
                                case AT_RANDOM -> server.discipline(Discipline.RANDOM);
                            });
        }
        return builder.build();
    }

    /** A job that arrives sees the network as it is with one job fewer of its own class. */
    private static Solution solve(
            List<Station> stations, List<Integer> population, Map<List<Integer>, Solution> known) {
        if (known.containsKey(population)) {
            return known.get(population);
        }
        var solution = new Solution(new double[stations.size()][population.size()], new double[population.size()]);
        for (int c = 0; c < population.size(); c++) {
            if (population.get(c) == 0) {
                continue;
            }
            var fewer = new ArrayList<>(population);
            fewer.set(c, population.get(c) - 1);
            double[][] seen = solve(stations, fewer, known).numbers;
            var times = new double[stations.size()];
            for (int at = 0; at < times.length; at++) {
                Station station = stations.get(at);
                double ahead =
                        station.kind == Kind.DELAY ? 0 : Arrays.stream(seen[at]).sum();
                times[at] = (1 - station.skips[c]) * station.means[c] * (1 + ahead);
            }
            solution.rates[c] = population.get(c) / Arrays.stream(times).sum();
            for (int at = 0; at < times.length; at++) {
                solution.numbers[at][c] = solution.rates[c] * times[at];
            }
        }
        known.put(population, solution);
        return solution;
    }
}

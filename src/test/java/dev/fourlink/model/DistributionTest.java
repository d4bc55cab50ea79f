package dev.fourlink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.internal.input.Yaml;
import dev.fourlink.internal.input.YamlValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.5                                                              | 2.5    | 6.25   | 2.5
            {dist: exponential, mean: 2}                                     | 2      | 8      | 0
            {dist: exponential, rate: 2, shift: 1}                           | 1.5    | 2.5    | 1
            {dist: uniform, min: 1, max: 3}                                  | 2      | 4.3333 | 1
            {dist: uniform, min: 0, max: 2, floor: 1}                        | 1.25   | 1.6667 | 1
            {dist: erlang, k: 4, mean: 2}                                    | 2      | 5      | 0
            {dist: hyperexponential, probabilities: [0.9, 0.1], means: [1, 4]} | 1.3  | 5      | 0
            {dist: hyperexponential, probabilities: [1/2, 1/2], rates: [1, 2]} | 0.75 | 1.25   | 0
            {dist: lognormal, mean: 2, sd: 1}                                | 2      | 5      | 0
            {dist: lognormal, mu: 0, sigma: 0.5}                             | 1.1331 | 1.6487 | 0
            {dist: gamma, shape: 0.5, scale: 2}                              | 1      | 3      | 0
            {dist: gamma, shape: 3, rate: 2}                                 | 1.5    | 3      | 0
            {dist: gamma, shape: 2, mean: 4}                                 | 4      | 24     | 0
            {dist: weibull, shape: 2, scale: 3}                              | 2.6587 | 9      | 0
            {dist: triangular, min: 1, mode: 2, max: 6}                      | 3      | 10.167 | 1
            {dist: empirical, values: [1, 2, 6]}                             | 3      | 13.667 | 1
            {dist: empirical, values: [1, 5], weights: [3, 1]}               | 2      | 7      | 1
            {dist: sequence, values: [3, 1]}                                 | 2      | 5      | 1
            """)
    void samplesHaveTheRightMomentsAndRespectTheLeastValue(String entry, double mean, double meanSquare, double least)
            throws IOException {
        Distribution distribution = DistributionEntry.read(
                Yaml.read(Files.writeString(folder.resolve("d.yaml"), entry)), YamlValue::numbers);
        double[] samples = DoubleStream.generate(distribution.sampler(new SplittableRandom(1)))
                .limit(400_000)
                .toArray();
        assertThat(DoubleStream.of(samples).average().orElseThrow()).isCloseTo(mean, withinPercentage(1));
        assertThat(DoubleStream.of(samples).map(x -> x * x).average().orElseThrow())
                .isCloseTo(meanSquare, withinPercentage(2));
        assertThat(distribution.least())
                .isEqualTo(least)
                .isLessThanOrEqualTo(DoubleStream.of(samples).min().orElseThrow());
        assertThat(mean).isBetween(distribution.meanAtLeast() - 1e-4, distribution.meanAtMost() + 1e-4);
    }
}

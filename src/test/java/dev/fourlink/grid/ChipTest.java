package dev.fourlink.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChipTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "t414, 5, 200, 400",
        "t414, 10, 400, 800",
        "T414, 20, 800, 1600",
        "t800, 10, 910, 1250",
        "t800, 20, 1740, 2350"
    })
    void linkRatesFollowTheTable(String name, int megabits, double oneWay, double bothWays) {
        Chip chip = Chip.parse(name).withLinkSpeed(10).withLinkSpeed(megabits);
        assertThat(chip.oneWayRate()).isEqualTo(oneWay);
        assertThat(chip.bothWaysRate()).isEqualTo(bothWays);
    }

    @Test
    void aFileOverridesEveryFigureItNamesAndKeepsTheRest() throws IOException {
        Chip chip = chip("""
                base: t800
                mhz: 25
                one_way_kb: 1000
                both_ways_kb: 1500
                latency: 2.5us
                header_bytes: 8
                timeslice: 2ms
                high_tick: 10ns
                low_tick: 20ns
                cycles: {per-word: 3}
                """);
        assertThat(chip)
                .hasToString("fast")
                .returns(25.0, Chip::megahertz)
                .returns(1000.0, Chip::oneWayRate)
                .returns(1500.0, Chip::bothWaysRate)
                .returns(Duration.ofNanos(2500), Chip::latency)
                .returns(8, Chip::headerBytes)
                .returns(Duration.ofMillis(2), Chip::timeslicePeriod)
                .returns(Duration.ofNanos(10), Chip::highTick)
                .returns(Duration.ofNanos(20), Chip::lowTick);
        assertThat(chip.cycles(Cost.PER_WORD)).isEqualTo(3);
        assertThat(chip.cycles(Cost.START)).isEqualTo(12);
        assertThat(Chip.T800.cycles(Cost.PER_WORD)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link_mbit: 15 | 5, 10 or 20",
                "mhz: 0 | above zero",
                "latency: 5 | with a unit",
                "cycles: {strat: 1} | did you mean 'start'",
                "name: null | name: expected a single value, but found null",
                "both_ways_kb: 5000 | one to two times",
                "base: t9000 | unknown chip"
            })
    void aBadFileSaysWhereAndWhy(String text, String message) {
        assertThatThrownBy(() -> chip(text)).hasMessageContaining("fast.yaml:1").hasMessageContaining(message);
    }

    private Chip chip(String text) throws IOException {
        return Chip.parse(Files.writeString(folder.resolve("fast.yaml"), text).toString());
    }
}

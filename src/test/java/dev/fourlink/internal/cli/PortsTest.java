package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.fourlink.Slow;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The programs of occam-ports/, which the build has compiled. */
class PortsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Squares   | --grid mesh:2x2                | 1 4 9 16 25 36 49 64 81 100
            Fibonacci | --grid ring:3 --place random   | 0 1 1 2 3 5 8 13 21 34 55 89
            SortPump  | --grid line:10 --links direct  | 4 5 8 9 15 26 31 35
            Sieve     | --grid ring:4                  | 2 3 5 7 11 13 17 19 23 29
            """)
    void aDeterminatePortPrintsItsSeriesLiveAndOnAGridAndIsProved(String port, String options, String series) {
        Invocation onGrid = Invocation.of(Stream.concat(Stream.of("run", port), Stream.of(options.split(" ")))
                .toArray());
        assertThat(onGrid.out().lines()).containsExactly(series.split(" "));
        assertThat(Invocation.of("run", port)).isEqualTo(new Invocation(0, onGrid.out(), ""));
        assertThat(Invocation.of("check", port).out())
                .contains(": proved, after")
                .doesNotContain(onGrid.out());
    }

    @Test
    void thePhilosophersDeadlockIsFoundShortenedAndReplayed() {
        Invocation check = Invocation.of("check", "Philosophers", "--format", "json", "--", "20");
        JsonObject found = check.json();
        assertThat(check.status()).isEqualTo(3);
        assertThat(found.get("verdict").getAsString()).isEqualTo("deadlock");
        assertThat(found.getAsJsonArray("steps")).hasSize(10);
        assertThat(found.getAsJsonArray("stuck")).hasSize(10);
        Invocation replay = Invocation.of(
                "run", "Philosophers", "--replay", found.get("replay").getAsString(), "--", "20");
        assertThat(replay.status()).isEqualTo(3);
        assertThat(replay.err()).contains("The cycle:", "waits to write on right-0,", "whose writer is phil-0.");
    }

    @Slow
    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void theButlerIsProvedForOneMealEach() {
        Invocation check = Invocation.of("check", "PhilosophersWithButler", "--budget", "240s", "--format", "csv");
        assertThat(check.out()).matches("verdict,schedules,replay\nproved,\\d+,\n");
        assertThat(Invocation.of("run", "PhilosophersWithButler", "--grid", "ring:5", "--", "4")
                        .out()
                        .lines())
                .hasSize(20);
    }

    @Test
    void aModelsProtocolCanBeChecked() {
        assertThat(Invocation.of("check", "models/tandem-4.yaml", "--protocol", "tandem", "--until", "20")
                        .out())
                .contains(": proved");
    }
}

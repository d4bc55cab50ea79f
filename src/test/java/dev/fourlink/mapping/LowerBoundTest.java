package dev.fourlink.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import java.time.Duration;
import org.jcsp.lang.Skip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LowerBoundTest {
    private static final Duration MILLI = Duration.ofMillis(1);

    private final Network net = new Network("test");

    private Mapping map(Grid grid, Chip chip) {
        return Mapper.on(grid, chip).withBudget(Duration.ofSeconds(20)).map(net);
    }

    private void addWorkers(int count) {
        for (int i = 0; i < count; i++) {
            net.process("worker " + i, _ -> () -> Cpu.work(MILLI));
        }
    }

    @Test
    void anEvenShareOfTheWorkBoundsItAndTheSearchStopsThere() {
        addWorkers(12);
        net.daemon("busy", _ -> () -> new Timer().sleep(Duration.ofHours(1)));
        Mapping best = map(Grid.mesh(2, 2), Chip.IDEAL);
        assertThat(best.lowerBound()).contains(MILLI.multipliedBy(3)).contains(best.elapsed());
        assertThat(best.runs()).isLessThanOrEqualTo(4);
    }

    /** The branches could be on two processors, so only the longer of them is in the chain. */
    @Test
    void soDoesTheLongestChainOfWork() {
        Chan<Integer> c = net.channel("c");
        net.writer("first", c, out -> {
            Cpu.work(MILLI);
            out.write(0);
        });
        net.reader("second", c, in -> {
            in.read();
            new Par(() -> Cpu.work(MILLI), () -> Cpu.work(MILLI.multipliedBy(2))).run();
        });
        Mapping best = map(Grid.mesh(2, 2), Chip.T414);
        assertThat(best.lowerBound()).contains(MILLI.multipliedBy(3));
        assertThat(best.elapsed()).isBetween(MILLI.multipliedBy(3), Duration.ofNanos(3_030_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"alt", "attempt", "pending", "clock", "shared", "leaving"})
    void thereIsNoneIfTimingCanChangeWhatHappens(String race) {
        addWorkers(2);
        Chan<Integer> c = net.channel("c", ChanOptions.buffered(4).sharedWriters());
        net.writer("writer", c, out -> {
            out.write(0);
            new Timer().sleep(MILLI);
        });
        if (race.equals("shared")) {
            net.writer("rival", c, out -> out.write(1));
        }
        net.reader("reader", c, in -> {
            switch (race) {
                case "alt" -> new Alt(in, new Skip()).priSelect();
                case "attempt" -> in.tryRead();
                case "pending" -> in.pending();
                case "clock" -> new Timer().now();
                case "leaving" -> in.close();
                default -> {}
            }
            in.forEach(_ -> {});
        });
        assertThat(map(Grid.line(2), Chip.IDEAL).lowerBound()).isEmpty();
    }
}

package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Cost;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Routing;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Times and figures of messages that cross several links, against hand calculations. */
class RoutingTest {
    /** A byte takes a microsecond on a wire, and nothing else takes any time. The header is 4 bytes. */
    private static final Chip CHIP = Chip.IDEAL.withLinkRates(1000, 2000);

    private final Network net = new Network("test");

    private void send(int bytes, int from, int to, ChanOptions options) {
        String name = from + " to " + to;
        Chan<byte[]> c = net.channel(name, options);
        net.writer("writer " + name, c, out -> out.write(new byte[bytes])).on(from);
        net.reader("reader " + name, c, Receiver::read).on(to);
    }

    private Outcome run(Chip chip, Routing routing) {
        Outcome outcome =
                Machine.virtual(Grid.line(4), chip).withRouting(routing).run(net);
        assertThat(outcome.usage().orElseThrow().criticalPath().stream()
                        .map(GridUsage.Stretch::time)
                        .reduce(Duration.ZERO, Duration::plus))
                .isEqualTo(outcome.elapsed());
        return outcome;
    }

    private long micros(Chip chip, Routing routing) {
        return run(chip, routing).elapsed().toNanos() / 1000;
    }

    @Test
    void aWormholeMessagePaysForItsLengthOnceAndForItsHeaderAtEachHop() {
        send(100, 0, 3, ChanOptions.rendezvous());
        assertThat(micros(CHIP, Routing.STORE_AND_FORWARD)).isEqualTo(3 * 104 + 3 * 4);
        assertThat(micros(CHIP, Routing.WORMHOLE)).isEqualTo(2 * 4 + 104 + 3 * 4);
        Chip slow = CHIP.withLatency(Duration.ofNanos(10_000)).withCycles(Cost.FORWARD, 1000);
        assertThat(micros(slow, Routing.WORMHOLE)).isEqualTo(2 * 4 + 104 + 3 * 4 + 6 * 10);
    }

    /** The other message holds the second wire until 500, and the long one then follows it at once. */
    @Test
    void itWaitsForABusyWire() {
        send(100, 0, 3, ChanOptions.buffered(1));
        send(500, 1, 2, ChanOptions.buffered(1));
        assertThat(micros(CHIP, Routing.WORMHOLE)).isEqualTo(500 + 4 + 104);
    }

    /** Traffic the other way halves the first wire's speed, and the later wires can be no faster. */
    @Test
    void itCannotOvertakeItsOwnTail() {
        send(100, 0, 3, ChanOptions.buffered(1));
        send(104, 1, 0, ChanOptions.buffered(1));
        assertThat(micros(CHIP.withLinkRates(1000, 1000), Routing.WORMHOLE)).isEqualTo(2 * 104);
    }

    @Test
    void theFiguresOfAPlacement() {
        send(100, 0, 3, ChanOptions.rendezvous());
        send(200, 1, 2, ChanOptions.rendezvous());
        send(100, 2, 2, ChanOptions.rendezvous());
        net.process("heavy", _ -> () -> Cpu.work(Duration.ofMillis(3))).on(0);
        net.process("light", _ -> () -> Cpu.work(Duration.ofMillis(1))).on(1);
        GridUsage usage = run(CHIP, Routing.STORE_AND_FORWARD).usage().orElseThrow();
        assertThat(usage.meanHops()).isEqualTo((3 * 100 + 200) / 400.0);
        assertThat(usage.dilation()).isEqualTo(3);
        assertThat(usage.congestion()).isEqualTo(2);
        assertThat(usage.imbalance()).isEqualTo(3);
    }
}

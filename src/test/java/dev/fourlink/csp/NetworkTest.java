package dev.fourlink.csp;

import static dev.fourlink.Processes.collecting;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.ticker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.OnEveryMachine;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.ProcessFailedException;
import java.time.Duration;
import java.util.ArrayList;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.Skip;
import org.jcsp.plugNplay.BlackHole;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private final Network net = new Network("test");

    @Test
    void theDesignsExampleRunsAsWritten() {
        var net = new Network("count");
        Chan<Integer> numbers = net.channel("numbers");
        net.process("source", io -> {
            ChannelOutput<Integer> out = io.out(numbers);
            return () -> {
                for (int i = 1; i <= 10; i++) {
                    Cpu.work(Duration.ofMillis(1));
                    out.write(i);
                }
            };
        });
        net.daemon("sink", io -> new BlackHole(io.in(numbers)));

        Outcome live = Machine.live().run(net);
        Outcome timed = Machine.virtual(Grid.mesh(2, 2), Chip.T414).run(net);
        Duration elapsed = timed.elapsed();

        assertThat(live.elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(10));
        assertThat(elapsed).isBetween(Duration.ofMillis(10), Duration.ofNanos(10_100_000));
    }

    @OnEveryMachine
    void aNetworkCanBeRunAgain(Machine machine) {
        var received = new ArrayList<Integer>();
        Chan<Integer> c = net.channel("c");
        net.process("writer", counting(c, 2));
        net.process("reader", collecting(c, 2, received));
        machine.run(net);
        machine.run(net);
        assertThat(received).containsExactly(0, 1, 0, 1);
    }

    @OnEveryMachine
    void aNetworkWithNothingToWaitForEndsAtOnce(Machine machine) {
        assertThat(machine.run(net).abandoned()).isEmpty();
        net.daemon("ticker", _ -> ticker());
        assertThat(machine.run(net).abandoned()).isEmpty();
    }

    @Test
    void aRepeatedNameIsRefused() {
        net.channel("c");
        net.process("p", _ -> new Skip());
        assertThatThrownBy(() -> net.channel("c")).hasMessageContaining("already a channel named 'c'");
        assertThatThrownBy(() -> net.daemon("p", _ -> new Skip())).hasMessageContaining("already a process named 'p'");
    }

    @Test
    void anUnconnectedChannelIsRefusedByName() {
        net.process("writer", counting(net.channel("lonely"), 1));
        assertRefused("'lonely' is written by 'writer' but has no reader");
    }

    @Test
    void aSecondReaderIsRefusedByName() {
        Chan<Integer> c = net.channel("c");
        net.process("first", io -> new BlackHole(io.in(c)));
        net.process("second", io -> new BlackHole(io.in(c)));
        assertRefused("'c' has two readers, 'first' and 'second'");
    }

    @Test
    void aChannelOfAnotherNetworkIsRefused() {
        net.process("writer", counting(new Network("other").channel("theirs"), 1));
        assertRefused("'theirs', which was not declared in this network");
    }

    @Test
    void aFactoryThatUsesItsEndFailsRatherThanBlocks() {
        Chan<Integer> c = net.channel("c");
        net.process("eager", io -> {
            io.out(c).write(1);
            return new Skip();
        });
        assertThatThrownBy(() -> Machine.live().run(net))
                .isInstanceOf(ProcessFailedException.class)
                .hasMessageContainingAll("'eager'", "before the run starts");
    }

    private void assertRefused(String message) {
        assertThatThrownBy(() -> Machine.live().run(net))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}

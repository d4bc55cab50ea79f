package dev.fourlink.csp;

import static dev.fourlink.Processes.collecting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.Processes;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.Skip;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OutsideEndsTest {
    private final Network net = new Network("test");
    private final List<Integer> received = new ArrayList<>();
    private final CompletableFuture<AltingChannelOutput<Integer>> door = new CompletableFuture<>();

    @BeforeEach
    void describe() {
        Chan<Integer> c = net.channel("c");
        net.outside("door", io -> door.complete(io.out(c)));
        net.process("reader", collecting(c, 2, received));
    }

    @Test
    void aPlainThreadOffersValuesBlockingOrNotAndIsNeverTakenForGone() {
        CompletableFuture<Outcome> run =
                CompletableFuture.supplyAsync(() -> Machine.live().run(net));
        AltingChannelOutput<Integer> out = door.join();
        out.write(1);
        // Long enough for many patrols to have seen the reader waiting.
        new Alt(out, new Timer().setTimeout(Duration.ofMillis(300))).priSelect(false, true);
        while (new Alt(out, new Skip()).priSelect() == 1) {
            Thread.onSpinWait();
        }
        out.write(2);
        run.join();
        assertThat(received).containsExactly(1, 2);
        assertThatThrownBy(() -> out.write(3)).isInstanceOf(CancellationException.class);
    }

    @Test
    void theVirtualMachineRefusesThem() {
        assertThatThrownBy(() -> Machine.virtual(Grid.single(), Chip.T414).run(net))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'door'", "run the network live");
    }

    @Test
    void whatWasWrittenCanBeReadAfterTheRunAndThenThePoison() {
        var network = new Network("tail");
        Chan<Integer> poisoned = network.channel("poisoned", ChanOptions.buffered(16));
        Chan<Integer> open = network.channel("open", ChanOptions.buffered(16));
        var ends = new ArrayList<AltingChannelInput<Integer>>();
        network.outside("app", io -> ends.addAll(List.of(io.in(poisoned), io.in(open))));
        network.process("poisoner", Processes.writing(poisoned, out -> {
            IntStream.range(0, 16).forEach(out::write);
            out.poison(1);
        }));
        network.process("writer", Processes.counting(open, 2));
        Machine.live().run(network);

        assertThat(Stream.generate(ends.getFirst()::read).limit(16))
                .containsExactlyElementsOf(IntStream.range(0, 16).boxed().toList());
        assertThatThrownBy(ends.getFirst()::read).isInstanceOf(PoisonException.class);
        AltingChannelInput<Integer> in = ends.getLast();
        var alt = new Alt(in, new Skip());
        assertThat(List.of(in.pending(), alt.priSelect(), in.startRead())).containsExactly(true, 0, 0);
        in.endRead();
        assertThat(in.read()).isEqualTo(1);
        assertThatThrownBy(in::read).isInstanceOf(CancellationException.class);
        assertThatThrownBy(alt::priSelect).isInstanceOf(CancellationException.class);
    }
}

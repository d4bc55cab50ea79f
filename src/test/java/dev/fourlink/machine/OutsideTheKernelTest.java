package dev.fourlink.machine;

import static dev.fourlink.Processes.collecting;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.ticker;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.live.ThreadCarriers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Channel;
import org.jcsp.lang.Guard;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.plugNplay.BlackHole;
import org.jcsp.plugNplay.Delta2;
import org.junit.jupiter.api.Test;

/** What works live beside the kernel, the virtual machine refuses rather than hang or mistime. */
class OutsideTheKernelTest {
    private static final Machine VIRTUAL = Machine.virtual(Grid.line(2), Chip.T414);

    private final Network net = new Network("test");
    private final List<Integer> log = new ArrayList<>();

    private void assertRefusedOnTheGrid(String... words) {
        assertThatThrownBy(() -> VIRTUAL.run(net))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    /** The agent puts JCSP's own classes on the kernel, so then there is nothing to refuse. */
    private void assertNeedsTheAgentOnTheGrid(String... words) {
        List<Integer> live = List.copyOf(log);
        log.clear();
        if (ThreadCarriers.tuned()) {
            VIRTUAL.run(net);
            assertThat(log).isEqualTo(live);
        } else {
            assertRefusedOnTheGrid(words);
        }
    }

    @Test
    void aPlainThreadOnAChannel() {
        Chan<Integer> c = net.channel("c");
        net.process(
                "starter",
                writing(c, out -> CompletableFuture.runAsync(() -> out.write(5)).join()));
        net.process("reader", collecting(c, 1, log));
        Machine.live().run(net);
        assertThat(log).containsExactly(5);
        assertRefusedOnTheGrid("a thread that the kernel does not run", "channel 'c'", "Par");
    }

    @Test
    void aStockProcessWithAParallelInside() {
        Chan<Integer> numbers = net.channel("numbers");
        Chan<Integer> left = net.channel("left");
        Chan<Integer> right = net.channel("right");
        net.process("source", counting(numbers, 3));
        net.daemon("delta", io -> new Delta2(io.in(numbers), io.out(left), io.out(right)));
        net.process("left", collecting(left, 3, log));
        net.daemon("right", io -> new BlackHole(io.in(right)));
        assertThat(Machine.live().run(net).abandoned()).isEmpty();
        assertThat(log).containsExactly(0, 1, 2);
        assertNeedsTheAgentOnTheGrid("Parallel", "-javaagent");
    }

    @Test
    void aStockTimerInAnAlternative() {
        Chan<Integer> c = net.channel("c");
        net.daemon("mute", writing(c, _ -> ticker().run()));
        net.process("chooser", reading(c, in -> {
            var timer = new CSTimer();
            timer.setAlarm(timer.read() + 30);
            log.add(new Alternative(new Guard[] {in, timer}).priSelect());
        }));
        Machine.live().run(net);
        assertThat(log).containsExactly(1);
        assertNeedsTheAgentOnTheGrid("'chooser'", "CSTimer", "dev.fourlink.csp.Timer");
    }

    @Test
    void aStockChannelBesideOursInAnAlternative() {
        One2OneChannel<Integer> stock = Channel.one2one();
        Chan<Integer> ours = net.channel("ours");
        net.process("writer", writing(ours, out -> {
            for (int i = 0; i < 500; i++) {
                out.write(0);
                stock.out().write(1);
            }
        }));
        net.process("chooser", reading(ours, in -> {
            var alt = new Alternative(new Guard[] {in, stock.in()});
            for (int i = 0; i < 1000; i++) {
                log.add((alt.fairSelect() == 0 ? in : stock.in()).read());
            }
            log.add(new Alternative(new Guard[] {in, stock.in(), new Timer().setTimeout(Duration.ofMillis(20))})
                    .priSelect());
        }));
        Machine.live().run(net);
        assertThat(log).hasSize(1001).startsWith(0, 1, 0, 1).endsWith(0, 1, 2);
        assertNeedsTheAgentOnTheGrid("'chooser'", "JCSP's own channels");
        assertThatThrownBy(() -> new Alt(stock.in())).hasMessageContaining("Alternative");
    }

    @Test
    void aLatchThatAnotherProcessWouldOpen() {
        var latch = new CountDownLatch[1];
        net.process("waiter", _ -> {
            latch[0] = new CountDownLatch(1);
            return () -> {
                try {
                    latch[0].await();
                    log.add(1);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            };
        });
        net.process("opener", _ -> () -> latch[0].countDown());
        Machine.live().run(net);
        assertThat(log).containsExactly(1);
        assertRefusedOnTheGrid("'waiter'", "outside the kernel", "OutsideTheKernelTest.java:");
    }

    @Test
    void aProcessThatHoldsItsCoreDoesNotStarveTheRest() {
        var done = new AtomicBoolean();
        net.process("spinner", _ -> () -> {
            while (!done.get()) {
                Thread.onSpinWait();
            }
        });
        net.process("other", _ -> () -> done.set(true));
        assertThat(Machine.live().withThreads(1).run(net).abandoned()).isEmpty();
    }
}

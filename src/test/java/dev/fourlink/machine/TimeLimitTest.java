package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.fourlink.BadInputException;
import dev.fourlink.OnEveryMachine;
import dev.fourlink.Processes;
import dev.fourlink.Slow;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jcsp.lang.Stop;
import org.junit.jupiter.api.Test;

class TimeLimitTest {
    private static final Duration MS = Duration.ofMillis(1);

    private final Network net = new Network("test");

    private static void chatter(Network into, Duration work, Duration rest) {
        Chan<byte[]> line = into.channel("line");
        into.process("writer", Processes.writing(line, out -> {
                    while (true) {
                        Cpu.work(work);
                        out.write(new byte[50]);
                    }
                }))
                .on(0);
        into.process("reader", Processes.reading(line, in -> {
                    while (true) {
                        in.read();
                        new Timer().sleep(rest);
                    }
                }))
                .on(1);
    }

    @OnEveryMachine
    void aNetworkThatEndsInTimeOrDeadlocksIsNotCutShort(Machine machine) {
        net.process("brief", _ -> () -> {});
        assertThat(machine.withTimeLimit(Duration.ofHours(1)).run(net).reachedTimeLimit())
                .isFalse();
        net.process("stuck", _ -> () -> new Alt(new Stop()).select());
        assertThatThrownBy(() -> machine.withTimeLimit(Duration.ofHours(1)).run(net))
                .isInstanceOf(DeadlockException.class);
    }

    @Test
    void theOutcomeSaysWhatEachProcessWasWaitingForAndForHowLong() {
        chatter(net, MS.multipliedBy(3), Duration.ofHours(1));
        Outcome outcome = Machine.virtual(Grid.line(2), Chip.IDEAL)
                .withTimeLimit(MS.multipliedBy(10))
                .run(net);
        assertThat(outcome.reachedTimeLimit()).isTrue();
        assertThat(outcome.waiting())
                .extracting(Waiting::process, Waiting::operation, Waiting::channels, Waiting::waited)
                .containsExactly(
                        tuple("reader", "sleep", List.of(), MS.multipliedBy(7)),
                        tuple("writer", "write", List.of("line"), MS.multipliedBy(4)));
        assertThat(outcome.waiting().getLast().toString())
                .matches("writer \\(TimeLimitTest.java:\\d+, processor 0\\) had waited 4 ms to write on line.");
    }

    @Test
    void anInterruptedRunHasAnOutcomeToo() {
        Thread caller = Thread.currentThread();
        net.process("interrupter", _ -> () -> {
            caller.interrupt();
            new Timer().sleep(Duration.ofHours(1));
        });
        assertThatThrownBy(() -> Machine.live().run(net))
                .isInstanceOfSatisfying(
                        RunInterruptedException.class,
                        e -> assertThat(e.outcome().waiting())
                                .extracting(Waiting::process)
                                .containsExactly("interrupter"));
        assertThat(Thread.interrupted()).isTrue();
    }

    @Slow
    @Test
    void aLimitThatTheClockCanNeverReachIsRefused() {

        var free = new Network("free");
        Chan<Integer> line = free.channel("line", ChanOptions.buffered(1000));
        free.process("writer", Processes.writing(line, out -> {
            while (true) {
                out.write(0);
            }
        }));
        free.process("reader", Processes.reading(line, in -> {
            while (true) {
                in.read();
            }
        }));
        assertThatThrownBy(() -> Machine.virtual(Grid.single(), Chip.IDEAL)
                        .withTimeLimit(MS)
                        .run(free))
                .hasMessageContaining("the clock never moves");
        assertThatThrownBy(() -> Machine.live().withTimeLimit(Duration.ZERO)).isInstanceOf(BadInputException.class);
    }

    @Property(tries = 100, seed = "15")
    void theRunAndItsCriticalPathTakeExactlyTheLimit(@ForAll long seed) {
        var random = new Random(seed);
        var endless = new Network("endless");
        chatter(endless, Duration.ofNanos(random.nextInt(100_000)), Duration.ofNanos(random.nextInt(100_000)));
        Duration limit = Duration.ofNanos(1 + random.nextInt(5_000_000));
        Outcome outcome = Machine.virtual(Grid.line(2), Chip.T800.withLatency(Duration.ofNanos(random.nextInt(50_000))))
                .withTimeLimit(limit)
                .run(endless);
        GridUsage usage = outcome.usage().orElseThrow();
        assertThat(outcome.elapsed()).isEqualTo(limit);
        assertThat(usage.criticalPath().stream().map(GridUsage.Stretch::time).reduce(Duration::plus))
                .contains(limit);
        assertThat(usage.processors())
                .allSatisfy(processor -> assertThat(processor.busy()).isLessThanOrEqualTo(limit));
    }
}

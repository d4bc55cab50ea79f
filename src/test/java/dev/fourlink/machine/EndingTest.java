package dev.fourlink.machine;

import static dev.fourlink.Processes.collecting;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.ticker;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jcsp.plugNplay.BlackHole;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndingTest {
    private final Network net = new Network("test");
    private final List<Object> log = new CopyOnWriteArrayList<>();

    @OnEveryMachine
    void aDaemonKeepsItsLastValueAndIsThenUnwound(Machine machine) {
        Chan<Integer> c = net.channel("c");
        net.process("source", counting(c, 3));
        net.daemon("sink", reading(c, in -> {
            try {
                while (true) {
                    log.add(in.read());
                }
            } catch (RuntimeException | Error e) {
                log.add("caught " + e);
            } finally {
                log.add("unwound");
            }
        }));
        assertThat(machine.run(net).abandoned()).isEmpty();
        assertThat(log).containsExactly(0, 1, 2, "unwound");
    }

    @OnEveryMachine
    void aProducerThatThrowsEndsTheRunWithItsName(Machine machine) {
        var broken = new IllegalStateException("after three");
        Chan<Integer> c = net.channel("c");
        net.process("producer", writing(c, out -> {
            List.of(1, 2, 3).forEach(out::write);
            throw broken;
        }));
        net.process("consumer", collecting(c, 10, log));
        net.process("sleeper", _ -> () -> new Timer().sleep(Duration.ofHours(1)));
        net.process("worker", _ -> () -> Cpu.work(Duration.ofHours(1)));
        assertThatThrownBy(() -> machine.run(net))
                .isInstanceOf(ProcessFailedException.class)
                .hasMessageContainingAll("'producer'", "after three")
                .cause()
                .isSameAs(broken);
        assertThat(log).containsExactly(1, 2, 3);
    }

    @OnEveryMachine
    void aDaemonThatThrowsWhileUnwindingFailsTheRun(Machine machine) {
        net.process("brief", _ -> () -> {});
        net.daemon("clumsy", _ -> () -> {
            try {
                ticker().run();
            } finally {
                log.add(1 / log.size());
            }
        });
        assertThatThrownBy(() -> machine.run(net)).hasCauseInstanceOf(ArithmeticException.class);
    }

    @OnEveryMachine
    void anInterruptedCallerCancelsTheRunAndNoWriteIsHalfDone(Machine machine) {
        Thread caller = Thread.currentThread();
        var written = new AtomicInteger();
        var read = new AtomicInteger();
        Chan<Integer> c = net.channel("c");
        net.process("writer", writing(c, out -> {
            while (true) {
                out.write(0);
                if (written.incrementAndGet() == 100) {
                    caller.interrupt();
                }
            }
        }));
        net.process("reader", reading(c, in -> {
            while (true) {
                read.addAndGet(in.read() + 1);
            }
        }));
        for (int attempt = 0; attempt < 50; attempt++) {
            written.set(0);
            read.set(0);
            assertThatThrownBy(() -> machine.run(net)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(read).hasValue(written.get());
        }
    }

    @OnEveryMachine
    void noThreadOutlivesARun(Machine machine) {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        Chan<Integer> c = net.channel("c");
        net.process("source", writing(c, out -> {
            threads.add(Thread.currentThread());
            out.write(1);
        }));
        net.daemon("sink", reading(c, in -> {
            threads.add(Thread.currentThread());
            new BlackHole(in).run();
        }));
        machine.run(net);
        assertThat(threads).hasSize(2).noneMatch(Thread::isAlive);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("fourlink"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDaemonThatNeverComesBackToTheKernelIsNamedAndTheRestUnwind(boolean virtual) {
        var released = new AtomicBoolean();
        Chan<Integer> c = net.channel("c");
        net.daemon("spinner", reading(c, in -> {
            try {
                new BlackHole(in).run();
            } finally {
                while (!released.get()) {
                    Thread.onSpinWait();
                }
            }
        }));
        net.daemon("polite", _ -> () -> {
            try {
                ticker().run();
            } finally {
                log.add("unwound");
            }
        });
        net.process("source", counting(c, 1));
        try {
            Machine machine = virtual
                    ? Machine.virtual(Grid.single(), Chip.T414)
                    : Machine.live().withThreads(1);
            assertThat(machine.run(net).abandoned()).containsExactly("spinner");
            assertThat(log).containsExactly("unwound");
        } finally {
            released.set(true);
        }
    }
}

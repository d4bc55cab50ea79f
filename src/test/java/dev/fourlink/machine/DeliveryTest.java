package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.ChannelClosedException;
import dev.fourlink.csp.Choice;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/**
 * No value is lost, doubled or reordered, however it is written and read, and whatever cuts that short. Writers and
 * readers of one channel are threads and processes alike. Each notes the operations that succeeded.
 */
class DeliveryTest {
    private static final int VALUES = 150;
    private static final Duration BRIEF = Duration.ofNanos(30_000);

    enum Disturbance {
        NONE,
        INTERRUPTS,
        CLOSING,
        STOPPING
    }

    private record Value(int writer, int serial) {}

    @Property(seed = "19")
    void whatIsWrittenIsReadOnceAndInOrder(
            @ForAll long seed, @ForAll @IntRange(max = 2) int capacity, @ForAll Disturbance disturbance) {
        assertTimeoutPreemptively(Duration.ofSeconds(50), () -> new Trial(seed, capacity, disturbance).run());
    }

    private static final class Trial {
        private final Random random;
        private final Disturbance disturbance;
        private final Network net = new Network("trial");
        private final Chan<Value> channel;
        private final List<Value> written = Collections.synchronizedList(new ArrayList<>());
        private final List<List<Value>> read = new ArrayList<>();
        private final Semaphore progress = new Semaphore(0);
        private int writers;

        Trial(long seed, int capacity, Disturbance disturbance) {
            random = new Random(seed);
            this.disturbance = disturbance;
            channel = net.channel(
                    "c", ChanOptions.buffered(capacity).sharedWriters().sharedReaders());
            net.input(channel);
            net.output(channel);
        }

        void run() throws InterruptedException, ExecutionException {
            for (int i = random.nextInt(3); i > 0; i--) {
                net.writer("writer " + i, channel, writer()::accept);
            }
            for (int i = random.nextInt(3); i > 0; i--) {
                net.reader("reader " + i, channel, reader()::accept);
            }
            try (Running running = Machine.live().start(net)) {
                var threads = new ArrayList<Thread>();
                List<FutureTask<Void>> writing = start(this::writer, running.sender(channel), threads);
                List<FutureTask<Void>> reading = start(this::reader, running.receiver(channel), threads);
                disturb(running, threads);
                for (FutureTask<Void> task : writing) {
                    task.get();
                }
                running.sender(channel).close();
                for (FutureTask<Void> task : reading) {
                    task.get();
                }
                running.join();
            }
            check();
        }

        private <E> List<FutureTask<Void>> start(Supplier<Consumer<E>> bodies, E end, List<Thread> threads) {
            var tasks = new ArrayList<FutureTask<Void>>();
            for (int i = random.nextInt(2); i >= 0; i--) {
                Consumer<E> body = bodies.get();
                tasks.add(new FutureTask<>(() -> body.accept(end), null));
                threads.add((random.nextBoolean() ? Thread.ofVirtual() : Thread.ofPlatform()).start(tasks.getLast()));
            }
            return tasks;
        }

        private void disturb(Running running, List<Thread> threads) throws InterruptedException {
            for (int step = random.nextInt(VALUES); step > 0; step--) {
                progress.acquire();
                if (disturbance == Disturbance.INTERRUPTS) {
                    threads.get(random.nextInt(threads.size())).interrupt();
                }
            }
            if (disturbance == Disturbance.CLOSING) {
                running.sender(channel).close();
            } else if (disturbance == Disturbance.STOPPING) {
                running.stop();
            }
        }

        private void check() {
            var balance = new HashMap<Value, Integer>();
            written.forEach(value -> balance.merge(value, 1, Integer::sum));
            read.forEach(own -> own.forEach(value -> balance.merge(value, -1, Integer::sum)));
            balance.values().removeIf(count -> count == 0);
            assertThat(balance).as("writes less reads").isEmpty();
            if (disturbance == Disturbance.NONE || disturbance == Disturbance.INTERRUPTS) {
                assertThat(written).hasSize(writers * VALUES);
            }
            for (List<Value> own : read) {
                own.stream()
                        .collect(Collectors.groupingBy(
                                Value::writer, Collectors.mapping(Value::serial, Collectors.toList())))
                        .values()
                        .forEach(serials -> assertThat(serials).isSorted());
            }
        }

        private Consumer<Sender<Value>> writer() {
            int writer = writers++;
            var own = new Random(random.nextLong());
            return out -> {
                var serial = new int[1];
                while (serial[0] < VALUES
                        && survives(() -> {
                            var value = new Value(writer, serial[0]);
                            if (write(out, value, own.nextInt(5))) {
                                written.add(value);
                                serial[0]++;
                            }
                        })) {
                    progress.release();
                }
            };
        }

        private Consumer<Receiver<Value>> reader() {
            var got = new ArrayList<Value>();
            read.add(got);
            var own = new Random(random.nextLong());
            return in -> {
                while (survives(() -> read(in, got::add, own.nextInt(5)))) {
                    Thread.onSpinWait();
                }
            };
        }

        private static boolean write(Sender<Value> out, Value value, int way) {
            var done = new boolean[1];
            switch (way) {
                case 0 -> done[0] = out.tryWrite(value);
                case 1 -> done[0] = out.tryWrite(value, BRIEF);
                case 2 ->
                    new Choice().onWrite(out, () -> value, () -> done[0] = true).select();
                default -> {
                    if (way == 3) {
                        new Alt(out).select();
                    }
                    out.write(value);
                    done[0] = true;
                }
            }
            return done[0];
        }

        private static void read(Receiver<Value> in, Consumer<Value> into, int way) {
            switch (way) {
                case 0 -> in.tryRead().ifPresent(into);
                case 1 -> in.tryRead(BRIEF).ifPresent(into);
                case 2 ->
                    new Choice().onRead(in, into).onTimeout(BRIEF, () -> {}).select();
                default -> {
                    if (way == 3) {
                        new Alt(in).select();
                    }
                    into.accept(in.read());
                }
            }
        }

        /** Returns false once the channel is closed. */
        private static boolean survives(Runnable operation) {
            try {
                operation.run();
            } catch (CancellationException e) {
                assertThat(Thread.interrupted()).isTrue();
            } catch (ChannelClosedException e) {
                return false;
            }
            return true;
        }
    }
}

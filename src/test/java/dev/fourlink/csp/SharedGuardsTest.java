package dev.fourlink.csp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.Processes;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.Skip;

class SharedGuardsTest {
    private static final Duration LONG = Duration.ofSeconds(40);

    private final Network net = new Network("test");
    private final List<Object> log = new CopyOnWriteArrayList<>();

    /** Each reader would take the other's value, or wait for ever, if a selection reserved nothing. */
    @OnEveryMachine
    void aSelectionReservesOnePartnerAndLeavesTheRest(Machine machine) {
        for (int capacity : new int[] {0, 2}) {
            Network part = net.subnetwork("capacity " + capacity);
            Chan<Integer> c = part.channel(
                    "c", ChanOptions.buffered(capacity).sharedWriters().sharedReaders());
            BarrierSpec selected = part.barrier("selected");
            BarrierSpec tried = part.barrier("tried");
            for (int i = 0; i < 3; i++) {
                boolean selects = i < 2;
                if (selects) {
                    part.process("writer " + i, Processes.counting(c, 1));
                }
                part.process("reader " + i, io -> {
                    AltingChannelInput<Integer> in = io.in(c);
                    BarrierEnd first = io.enroll(selected);
                    BarrierEnd second = io.enroll(tried);
                    return () -> {
                        if (selects) {
                            new Alt(in).select();
                        }
                        first.sync();
                        log.add(new Alt(in, new Skip()).priSelect() == 0 ? "ready" : "not ready");
                        second.sync();
                        if (selects) {
                            in.read();
                        }
                    };
                });
            }
        }
        machine.run(net);
        assertThat(log).containsExactlyInAnyOrder("ready", "ready", "ready", "ready", "not ready", "not ready");
    }

    @OnEveryMachine
    void roomInABufferIsReservedToo(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.buffered(2).sharedWriters());
        for (int i = 0; i < 5; i++) {
            net.process("writer " + i, Processes.writing(c, out -> {
                if (new Alt(out, new Skip()).priSelect() == 0) {
                    new Timer().sleep(Duration.ofMillis(1));
                    out.write(1);
                    log.add("written");
                }
            }));
        }
        net.daemon("idle reader", Processes.reading(c, _ -> {}));
        machine.run(net);
        assertThat(log).hasSize(2);
    }

    @OnEveryMachine
    void aProcessThatEndsGivesUpItsPartner(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedReaders());
        Chan<Integer> turn = net.channel("turn");
        net.process("writer", Processes.counting(c, 1));
        net.process("fickle", Processes.between(c, turn, (in, out) -> {
            new Alt(in).select();
            out.write(0);
        }));
        net.process("patient", io -> {
            var in = io.in(c);
            var go = io.in(turn);
            return () -> log.add(go.read() + in.read());
        });
        machine.run(net);
        assertThat(log).containsExactly(0);
    }

    @OnEveryMachine
    void aWorkerOnASharedEndTimesOut(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedReaders());
        net.writer("writer", c, out -> {
                    out.write(1);
                    Processes.ticker().run();
                })
                .asDaemon();
        for (int i = 0; i < 2; i++) {
            net.reader("worker " + i, c, in -> {
                Duration began = new Timer().now();
                Optional<Integer> job = Optional.empty();
                while (job.isEmpty() && !log.contains(1)) {
                    job = in.tryRead(Duration.ofMillis(5));
                }
                job.ifPresent(log::add);
                log.add(in.tryRead(Duration.ofMillis(5)).isEmpty()
                        && new Timer().now().minus(began).toMillis() >= 4);
            });
        }
        machine.run(net);
        assertThat(log).containsExactlyInAnyOrder(1, true, true);
    }

    @OnEveryMachine
    void attemptsAtBothEndsMeetAndPassEachValueOnce(Machine machine) {
        Chan<Integer> c =
                net.channel("c", ChanOptions.rendezvous().sharedWriters().sharedReaders());
        for (int i = 0; i < 3; i++) {
            int first = 50 * i;
            net.writer("writer " + i, c, out -> {
                for (int value = first; value < first + 50; value++) {
                    assertThat(out.tryWrite(value, LONG)).isTrue();
                }
            });
            net.reader("reader " + i, c, in -> {
                while (true) {
                    log.add(in.tryRead(LONG).orElseThrow());
                }
            });
        }
        machine.run(net);
        assertThat(log)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 150).boxed().toList());
    }

    @OnEveryMachine
    void aFailedAttemptDeliversNothing(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.buffered(1));
        net.process("alone", c, c, (in, out) -> {
            log.addAll(List.of(in.tryRead(), out.tryWrite(1), out.tryWrite(2), out.tryWrite(3, Duration.ofMillis(1))));
            out.close();
            log.add(in.tryRead());
            log.add(in.tryRead());
        });
        machine.run(net);
        assertThat(log).containsExactly(Optional.empty(), true, false, false, Optional.of(1));
    }
}

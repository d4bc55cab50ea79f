package dev.fourlink.csp;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.collecting;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.Skip;

/** Shared ends, buffers, barriers, and networks that grow. */
class VocabularyTest {
    private final Network net = new Network("test");
    private final List<Object> log = new CopyOnWriteArrayList<>();

    @OnEveryMachine
    void sharedEndsDeliverEachValueOnce(Machine machine) {
        for (int capacity : new int[] {0, 3}) {
            Network part = net.subnetwork("capacity " + capacity);
            Chan<Integer> work = part.channel(
                    "work", ChanOptions.buffered(capacity).sharedWriters().sharedReaders());
            for (int i = 0; i < 3; i++) {
                part.process("writer " + i, counting(work, 100));
                part.process("reader " + i, collecting(work, 100, log));
            }
        }
        machine.run(net);
        assertThat(log)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 600).map(i -> i % 100).boxed().toList());
    }

    @OnEveryMachine
    void aBufferHoldsExactlyItsCapacity(Machine machine) {
        IntChan c = net.intChannel("c", ChanOptions.buffered(3));
        net.process("alone", io -> {
            var in = io.in(c);
            var out = io.out(c);
            return () -> {
                for (int i = 0; new Alt(out, new Skip()).priSelect() == 0; i++) {
                    out.write(1000 + i);
                }
                while (in.pending()) {
                    log.add(in.read());
                }
                IntStream.range(0, 4).forEach(out::write);
            };
        });
        assertThatThrownBy(() -> machine.run(net))
                .isInstanceOf(DeadlockException.class)
                .hasMessageContaining("to write on c");
        assertThat(log).containsExactly(1000, 1001, 1002);
    }

    @OnEveryMachine
    void anExtendedReadKeepsOtherReadersOut(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.unbounded().sharedReaders());
        var inside = new AtomicInteger();
        net.process("writer", counting(c, 6));
        for (int i = 0; i < 3; i++) {
            net.process(
                    "reader " + i,
                    reading(
                            c,
                            in -> IntStream.range(0, 2).forEach(_ -> {
                                log.add(in.startRead());
                                assertThat(inside.incrementAndGet()).isOne();
                                new Timer().sleep(Duration.ofMillis(1));
                                inside.decrementAndGet();
                                in.endRead();
                            })));
        }
        machine.run(net);
        assertThat(log).containsExactly(0, 1, 2, 3, 4, 5);
    }

    @OnEveryMachine
    void aValueLeftInABufferIsReachableBesideAPoisonedInput(Machine machine) {
        Chan<Integer> empty = net.channel("empty");
        Chan<Integer> full = net.channel("full", ChanOptions.buffered(1));
        net.process("writer", io -> {
            ChannelOutput<Integer> first = io.out(empty);
            ChannelOutput<Integer> second = io.out(full);
            return () -> {
                second.write(7);
                second.poison(1);
                first.poison(1);
            };
        });
        net.process("chooser", io -> {
            var inputs = List.of(io.in(empty), io.in(full));
            return () -> {
                new Alt(inputs.getFirst()).priSelect();
                var alt = new Alt(inputs);
                for (int i = 0; i < 4; i++) {
                    int chosen = alt.fairSelect();
                    try {
                        log.add(inputs.get(chosen).read());
                    } catch (PoisonException e) {
                        log.add("poison on " + chosen);
                    }
                }
            };
        });
        machine.run(net);
        assertThat(log).containsExactly("poison on 0", 7, "poison on 0", "poison on 1");
    }

    @OnEveryMachine
    void aWriterIsNotStuckWhileOneWhoSharesItsEndCouldStillPoisonIt(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedWriters());
        net.process("blocked", writing(c, out -> {
            assertThatThrownBy(() -> out.write(1)).isInstanceOf(PoisonException.class);
            log.add("released");
        }));
        net.process("gone", reading(c, _ -> {}));
        net.process("late", writing(c, out -> {
            new Timer().sleep(Duration.ofMillis(100));
            out.poison(1);
        }));
        machine.run(net);
        assertThat(log).containsExactly("released");
    }

    @OnEveryMachine
    void poisonOnASharedChannelReturnsWhileAnotherWriterIsBlocked(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedWriters());
        Chan<Integer> go = net.channel("go");
        net.process("blocked", writing(c, out -> {
            assertThatThrownBy(() -> out.write(1)).isInstanceOf(PoisonException.class);
            log.add("blocked");
        }));
        net.process("watcher", between(c, go, (in, out) -> out.write(new Alt(in).priSelect())));
        net.process("poisoner", between(go, c, (in, out) -> {
            out.poison(in.read() + 1);
            log.add("poisoner");
        }));
        machine.run(net);
        assertThat(log).containsExactlyInAnyOrder("blocked", "poisoner");
    }

    @OnEveryMachine
    void aBarrierKeepsPhasesApartAndAProcessThatEndsResigns(Machine machine) {
        BarrierSpec phase = net.barrier("phase");
        for (int rounds = 1; rounds <= 4; rounds++) {
            int mine = rounds;
            net.process("worker " + mine, io -> {
                BarrierEnd barrier = io.enroll(phase);
                return () -> IntStream.range(0, mine).forEach(round -> {
                    log.add(round);
                    barrier.sync();
                });
            });
        }
        machine.run(net);
        assertThat(log).containsExactly(0, 0, 0, 0, 1, 1, 1, 2, 2, 3);
    }

    @OnEveryMachine
    void altsOnOverlappingBarriersAgreeOnEverySync(Machine machine) {
        List<BarrierSpec> sides =
                IntStream.range(0, 3).mapToObj(i -> net.barrier("side " + i)).toList();
        var syncs = new int[3][2];
        for (int i = 0; i < 3; i++) {
            int corner = i;
            net.process("corner " + i, io -> {
                var alt = new Alt(io.enroll(sides.get(corner)), io.enroll(sides.get((corner + 1) % 3)));
                return () -> {
                    for (int made = 0; corner > 0 || made < 1000; made++) {
                        int chosen = alt.fairSelect();
                        syncs[(corner + chosen) % 3][chosen]++;
                    }
                    // Ending would resign, and leave the others to sync alone.
                    throw new IllegalStateException("enough");
                };
            });
        }
        assertThatThrownBy(() -> machine.run(net)).hasMessageContaining("enough");
        assertThat(List.of(syncs)).allSatisfy(side -> assertThat(side[0]).isEqualTo(side[1]));
        assertThat(syncs[0][0] + syncs[1][1]).isEqualTo(1000);
    }

    @OnEveryMachine
    void aBarrierThatOneMemberCannotReachIsADeadlockThoughAnotherIsStillComing(Machine machine) {
        BarrierSpec meet = net.barrier("meet");
        Chan<Integer> c = net.channel("c");
        net.process("early", io -> {
            BarrierEnd barrier = io.enroll(meet);
            ChannelOutput<Integer> out = io.out(c);
            return () -> {
                barrier.sync();
                out.write(1);
            };
        });
        net.process("absent", io -> {
            io.enroll(meet);
            return io.in(c)::read;
        });
        net.process("slow", io -> {
            io.enroll(meet);
            return () -> new Timer().sleep(Duration.ofHours(1));
        });
        assertThatThrownBy(() -> machine.run(net))
                .hasMessageContainingAll(
                        "2 processes", "waits to sync on meet,", "whose partner absent", "whose writer is early.");
    }

    private record Request(int number, ChannelOutput<Integer> reply) {}

    @OnEveryMachine
    void anEndSentInsideAMessageIsNoDeadlockWhileItsReceiverDawdles(Machine machine) {
        Chan<Request> requests = net.channel("requests");
        Chan<Integer> replies = net.channel("replies");
        net.process("client", io -> {
            var ask = io.out(requests);
            var reply = io.out(replies);
            var answers = io.in(replies);
            return () -> {
                ask.write(new Request(21, reply));
                log.add(answers.read());
            };
        });
        net.process("server", reading(requests, in -> {
            Request request = in.read();
            new Timer().sleep(Duration.ofMillis(80));
            request.reply().write(2 * request.number());
        }));
        machine.run(net);
        assertThat(log).containsExactly(42);
    }

    @OnEveryMachine
    void theRunWaitsForASpawnedProcessButNotASpawnedDaemon(Machine machine) {
        net.process("parent", _ -> () -> {
            Spawn.Ends<String> line = Spawn.channel("line");
            List<BarrierEnd> meeting = Spawn.barrier("meeting", 2);
            Spawn.daemon("echo", 1, () -> {
                meeting.get(0).sync();
                while (true) {
                    line.out().write("hello");
                }
            });
            Spawn.process("child", 2, () -> {
                meeting.get(1).sync();
                log.add(line.in().read());
            });
        });
        machine.run(net);
        assertThat(log).containsExactly("hello");
    }

    @OnEveryMachine
    void aSpawnedProcessThatIsStuckIsReported(Machine machine) {
        net.subnetwork("outer").subnetwork("inner").process("parent", _ -> () -> {
            Spawn.process("orphan", Spawn.channel("never").in()::read);
            Spawn.channel("neither").out().write(1);
        });
        assertThatThrownBy(() -> machine.run(net))
                .isInstanceOfSatisfying(
                        DeadlockException.class,
                        deadlock -> assertThat(deadlock.stuck())
                                .extracting(DeadlockException.Stuck::process)
                                .containsExactly("outer/inner/parent", "orphan"));
    }
}

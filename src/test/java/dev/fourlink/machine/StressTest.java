package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.BarrierEnd;
import dev.fourlink.csp.BarrierSpec;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jcsp.lang.AltingChannelInputInt;
import org.jcsp.lang.AltingChannelOutputInt;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Guard;
import org.jcsp.lang.PoisonException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Mixed operations on the live kernel. {@code -Dstress.values=N} sets how many values it passes; each is a write and a
 * read at least.
 */
class StressTest {
    private static final int WRITERS = 8;
    private static final int READERS = 2;

    /** With the agent, processes are woven until they use this, and so both kinds meet on the same channels. */
    private static final ThreadLocal<Integer> OWN = new ThreadLocal<>();

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void noValueIsLostDoubledOrReordered() {
        long wanted = Long.getLong("stress.values", 500_000);
        var random = new Random(1);
        long passed = 0;
        while (passed < wanted) {
            passed += new Round(random).run();
        }
        assertThat(passed).isGreaterThanOrEqualTo(wanted);
    }

    /** Writers count up on channels of every kind, until their reader poisons them or cancels the run. */
    private static final class Round {
        private final Random random;
        private final Network net = new Network("stress");
        private final Thread caller = Thread.currentThread();
        private final int[] written = new int[WRITERS];
        private final int[] read = new int[WRITERS];
        private final int[] capacity = new int[WRITERS];
        private final boolean cancelled;

        Round(Random random) {
            this.random = random;
            cancelled = random.nextBoolean();
        }

        long run() {
            BarrierSpec meeting = net.barrier("meeting");
            for (int reader = 0; reader < READERS; reader++) {
                wire(reader, meeting);
            }
            // A placement keeps processes on their own cores, so that they really do race.
            Machine machine = random.nextBoolean()
                    ? Machine.live()
                    : Machine.live(Grid.line(2)).withPlacement(Placement.random(random.nextLong()));
            try {
                assertThat(machine.run(net).abandoned()).isEmpty();
            } catch (CancellationException e) {
                assertThat(cancelled).isTrue();
            }
            Thread.interrupted();
            long total = 0;
            for (int writer = 0; writer < WRITERS; writer++) {
                // A buffer may be left with its values, and with the one that its writer was waiting behind.
                assertThat(written[writer] - read[writer])
                        .isBetween(0, capacity[writer] == 0 ? 0 : capacity[writer] + 1);
                total += read[writer];
            }
            return total;
        }

        private void wire(int reader, BarrierSpec meeting) {
            var channels = new ArrayList<IntChan>();
            IntChan shared =
                    net.intChannel("shared " + reader, ChanOptions.rendezvous().sharedWriters());
            channels.add(shared);
            for (int writer = reader; writer < WRITERS; writer += READERS) {
                boolean sharing = writer < 2 * READERS;
                capacity[writer] = sharing ? 0 : random.nextInt(3);
                if (!sharing) {
                    channels.add(net.intChannel("own " + writer, ChanOptions.buffered(capacity[writer])));
                }
                IntChan channel = channels.getLast();
                int number = writer;
                boolean guarded = !sharing && random.nextBoolean();
                net.process("writer " + writer, io -> writer(number, io.out(channel), guarded));
            }
            int quota = 1 + random.nextInt(20_000);
            Duration patience = Duration.ofNanos(random.nextInt(20_000));
            net.process("reader " + reader, io -> reader(io, channels, io.enroll(meeting), quota, patience));
        }

        private CSProcess writer(int number, AltingChannelOutputInt out, boolean guarded) {
            int takesThreadAt = random.nextBoolean() ? -1 : random.nextInt(50);
            var alt = new Alt(out, new Timer().setTimeout(Duration.ofNanos(5_000)));
            return () -> {
                try {
                    while (true) {
                        if (written[number] == takesThreadAt) {
                            OWN.set(number);
                        }
                        if (!guarded || alt.priSelect() == 0) {
                            out.write(written[number] * WRITERS + number);
                            written[number]++;
                        }
                    }
                } catch (PoisonException e) {
                    assertThat(e.getStrength()).isOne();
                    assertThat(OWN.get())
                            .isEqualTo(takesThreadAt >= 0 && written[number] >= takesThreadAt ? number : null);
                }
            };
        }

        private CSProcess reader(Io io, List<IntChan> channels, BarrierEnd meeting, int quota, Duration patience) {
            List<AltingChannelInputInt> inputs = channels.stream().map(io::in).toList();
            var guards = new ArrayList<Guard>(inputs);
            guards.add(meeting);
            guards.add(new Timer().setTimeout(patience));
            var alt = new Alt(guards);
            return () -> {
                for (int taken = 0; taken < quota; ) {
                    int chosen = alt.fairSelect();
                    if (chosen < inputs.size()) {
                        boolean extended = taken++ % 7 == 0;
                        int value = extended
                                ? inputs.get(chosen).startRead()
                                : inputs.get(chosen).read();
                        if (value / WRITERS != read[value % WRITERS]++) {
                            throw new AssertionError(
                                    "writer " + value % WRITERS + "'s value " + value / WRITERS + " is out of turn");
                        }
                        if (extended) {
                            inputs.get(chosen).endRead();
                        }
                    }
                }
                if (cancelled) {
                    caller.interrupt();
                    new Timer().sleep(Duration.ofHours(1));
                }
                inputs.forEach(input -> input.poison(1));
            };
        }
    }

    /** More pollers than cores, on a machine whose scheduler might serve them alone. */
    @Test
    void pollersCannotStarveTheProcessThatTheyWaitFor() {
        for (int round = 0; round < 20; round++) {
            var net = new Network("pollers");
            var heard = new AtomicInteger();
            for (int i = 0; i < 12; i++) {
                IntChan word = net.intChannel("word " + i);
                net.process("poller " + i, io -> {
                    AltingChannelInputInt in = io.in(word);
                    var alt = new Alt(in, new Timer().setTimeout(Duration.ofNanos(2_000)));
                    return () -> {
                        while (alt.priSelect() != 0) {
                            Thread.onSpinWait();
                        }
                        heard.addAndGet(in.read());
                    };
                });
                net.process("speaker " + i, io -> {
                    AltingChannelOutputInt out = io.out(word);
                    return () -> out.write(1);
                });
            }
            Machine.live().run(net);
            assertThat(heard).hasValue(12);
        }
    }
}

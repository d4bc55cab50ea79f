package dev.fourlink.machine;

import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Cost;
import dev.fourlink.grid.Grid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.Skip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each expected time is worked out from the figures in docs/grid.md, in nanoseconds. */
class VirtualTimingTest {
    private static final long CYCLE = 50;
    private static final long START = (12 + 6) * CYCLE;
    private static final long END = (13 + 6) * CYCLE;
    private static final long WAIT = (20 + 6) * CYCLE;
    private static final long SLEEP = (30 + 6) * CYCLE;
    private static final long FORWARD = 60 * CYCLE;
    private static final long PREEMPT = 19 * CYCLE;
    private static final long BYTE = 1250;
    private static final long PERIOD = 1_024_000;

    private final Network net = new Network("test");
    private final List<String> log = new ArrayList<>();

    private void transfer(String name, int from, int to, Object value) {
        Chan<Object> channel = net.channel(name);
        net.process(name + " writer", writing(channel, out -> out.write(value))).on(from);
        net.process(name + " reader", reading(channel, ChannelInput::read)).on(to);
    }

    private long elapsed(Grid grid, Chip chip) {
        return Machine.virtual(grid, chip).run(net).elapsed().toNanos();
    }

    private static void work(long nanos) {
        Cpu.work(Duration.ofNanos(nanos));
    }

    @Test
    void onOneProcessorTheSecondToComePaysForEachWord() {
        transfer("c", 0, 0, new int[100]);
        assertThat(elapsed(Grid.single(), Chip.T414))
                .isEqualTo(2 * START + WAIT + (2 * 100 + 19 + 6) * CYCLE + 2 * END);
    }

    @Test
    void oneHop() {
        transfer("c", 0, 1, new byte[1000]);
        assertThat(elapsed(Grid.line(2), Chip.T414)).isEqualTo(START + WAIT + 1000 * BYTE + END);
    }

    @Test
    void threeHopsAreStoredAndForwardedAndAcknowledgedEndToEnd() {
        transfer("c", 0, 3, new byte[1000]);
        long there = 3 * (1000 + 4) * BYTE + 2 * FORWARD;
        long back = 3 * 4 * BYTE + 2 * FORWARD;
        Outcome outcome = Machine.virtual(Grid.line(4), Chip.T414).run(net);
        assertThat(outcome.elapsed()).hasNanos(START + WAIT + there + back + END);
        GridUsage usage = outcome.usage().orElseThrow();
        assertThat(usage.processors().get(1).forwarding()).hasNanos(2 * FORWARD);
        assertThat(usage.links()).hasSize(3).allSatisfy(link -> {
            assertThat(link.busyAToB()).hasNanos(1004 * BYTE);
            assertThat(link.busyBToA()).hasNanos(4 * BYTE);
        });
    }

    @Test
    void twoChannelsSharingALinkTakeTurns() {
        transfer("first", 0, 1, new byte[1000]);
        transfer("second", 0, 1, new byte[1000]);
        assertThat(elapsed(Grid.line(2), Chip.T414)).isEqualTo(START + WAIT + 2000 * BYTE + END);
        // With a second link the later writer sets out when it has had its turn on the processor.
        assertThat(elapsed(Grid.ring(2), Chip.T414)).isEqualTo(2 * (START + WAIT) + 1000 * BYTE + END);
    }

    @Test
    void aLinkWorksAlongsideItsProcessor() {
        transfer("c", 0, 1, new byte[1000]);
        net.process("worker", _ -> () -> work(1_000_000)).on(0);
        assertThat(elapsed(Grid.line(2), Chip.T414)).isEqualTo(START + WAIT + 1000 * BYTE + END);
    }

    @Test
    void twoProcessesSharingAProcessorAreSlicedAtEverySecondPeriod() {
        for (String name : List.of("a", "b")) {
            net.process(name, _ -> () -> {
                work(5_000_000);
                log.add(name + " " + new Timer().now().toNanos());
            });
        }
        assertThat(elapsed(Grid.single(), Chip.IDEAL)).isEqualTo(10_000_000);
        // Each has had two slices of two periods when a begins its last 904 µs.
        assertThat(log).containsExactly("a " + (8 * PERIOD + 904_000), "b 10000000");
        assertThat(elapsed(Grid.single(), Chip.T414)).isEqualTo(2 * (START + 5_000_000 + END));
    }

    @Test
    void highPriorityPreemptsLowWhichThenResumesFirst() {
        net.process("low", _ -> () -> {
            work(1_000_000);
            log.add("low");
        });
        net.process("queued", _ -> () -> log.add("queued"));
        net.process("high", _ -> () -> {
                    var timer = new Timer();
                    timer.sleepUntil(Duration.ofNanos(500_000));
                    work(100_000 - PREEMPT);
                    log.add("high " + timer.now().toNanos());
                })
                .highPriority();
        assertThat(elapsed(Grid.single(), Chip.T414)).isEqualTo(3 * (START + END) + SLEEP + 100_000 + 1_000_000);
        assertThat(log).containsExactly("high 600000", "low", "queued");
    }

    @Test
    void highPriorityIsNeverSliced() {
        for (String name : List.of("a", "b")) {
            net.process(name, _ -> () -> {
                        work(5_000_000);
                        log.add(name + " " + new Timer().now().toNanos());
                    })
                    .highPriority();
        }
        elapsed(Grid.single(), Chip.IDEAL);
        assertThat(log).containsExactly("a 5000000", "b 10000000");
    }

    @Test
    void forwardingPreemptsTheWorkOfTheProcessorInBetween() {
        transfer("c", 0, 2, 1);
        net.process("bystander", _ -> () -> work(1_000_000)).on(1);
        assertThat(elapsed(Grid.line(3), Chip.T414)).isEqualTo(START + 1_000_000 + 2 * (PREEMPT + FORWARD) + END);
    }

    @Test
    void aRoutedWriterWaitsForALateReader() {
        Chan<Integer> c = net.channel("c");
        net.process("writer", writing(c, out -> {
                    out.write(1);
                    log.add("written " + new Timer().now().toMillis());
                }))
                .on(0);
        net.process("reader", reading(c, in -> {
                    work(50_000_000);
                    in.read();
                }))
                .on(3);
        elapsed(Grid.line(4), Chip.T414);
        assertThat(log).containsExactly("written 49"); // the low timer's last tick before 50.02 ms is 49.984 ms
    }

    @Test
    void aLowTimerWakesAtItsNextTick() {
        net.process("sleeper", _ -> () -> new Timer().sleep(Duration.ofNanos(100_000)));
        assertThat(elapsed(Grid.single(), Chip.T414)).isEqualTo(128_000 + END);
    }

    @Test
    void anAltPaysForEachGuardThatItEnables() {
        net.process("chooser", _ -> () -> new Alt(new Timer().setAlarm(Duration.ofHours(1)), new Timer()).priSelect());
        assertThat(elapsed(Grid.single(), Chip.T414)).isEqualTo(START + (4 + 6 + 2 * (8 + 23) + 15 + 4) * CYCLE + END);
    }

    @Test
    void aSkipGuardHasCostsOfItsOwnWhichFollowTheGeneralOnesIfOnlyThoseAreSet() {
        net.process("chooser", _ -> () -> new Alt(new Skip()).priSelect());
        assertThat(elapsed(Grid.single(), Chip.T414)).isEqualTo(START + (2 + 6 + 3 + 4 + 5 + 4) * CYCLE + END);
        assertThat(elapsed(Grid.single(), Chip.IDEAL)).isZero();
        Chip own = Chip.IDEAL
                .withCycles("skip-enable", 100)
                .withCycles(Cost.ENABLE_READY, 1)
                .withCycles(Cost.DISABLE, 20);
        assertThat(elapsed(Grid.single(), own)).isEqualTo(120 * CYCLE);
    }

    @Test
    void latencyOccupiesNeitherWireNorProcessor() {
        transfer("first", 0, 1, 1);
        transfer("second", 0, 1, 1);
        Chip slow = Chip.IDEAL.withLatency(Duration.ofMillis(3)).withCycles(Cost.END, 1);
        assertThat(elapsed(Grid.crossbar(2), slow)).isEqualTo(6_000_000 + 2 * CYCLE);
    }

    @ParameterizedTest
    @CsvSource({
        "t414, 10, false, 400",
        "t414, 10, true, 800",
        "t414, 20, false, 800",
        "t800, 20, false, 1740",
        "t800, 20, true, 2350"
    })
    void aLinkCarriesItsRatedKilobytesASecond(String chip, int megabits, boolean bothWays, double expected) {
        transfer("there", 0, 1, new byte[1_000_000]);
        if (bothWays) {
            transfer("back", 1, 0, new byte[1_000_000]);
        }
        double seconds = (double) elapsed(Grid.line(2), Chip.parse(chip).withLinkSpeed(megabits)) / 1e9;
        assertThat((bothWays ? 2000 : 1000) / seconds).isCloseTo(expected, within(0.05));
    }

    @Test
    void aBufferedMessageIsNotSeenUntilItArrivesAndItsWaitIsNoDeadlock() {
        Chan<Integer> c = net.channel("c", ChanOptions.buffered(4));
        net.process("writer", writing(c, out -> out.write(1))).on(0);
        net.process("reader", reading(c, in -> {
                    work(1_000_000);
                    log.add("pending " + in.pending());
                    new Alt(in).priSelect();
                    log.add("chosen " + new Timer().now().toMillis() + " " + in.pending());
                }))
                .on(1);
        net.daemon("busy", _ -> () -> IntStream.range(0, 2000).forEach(_ -> work(1000)))
                .on(2);
        elapsed(Grid.line(3), Chip.IDEAL.withLatency(Duration.ofMillis(3)));
        assertThat(log).containsExactly("pending false", "chosen 3 true");
    }

    @Test
    void aBufferedChannelHasAllItsSlotsInFlight() {
        Chan<byte[]> c = net.channel("c", ChanOptions.buffered(4));
        net.process("writer", writing(c, out -> {
                    IntStream.range(0, 4).forEach(_ -> out.write(new byte[1]));
                    log.add("written " + new Timer().now().toNanos());
                }))
                .on(0);
        net.process("reader", reading(c, in -> IntStream.range(0, 4).forEach(_ -> in.read())))
                .on(1);
        assertThat(elapsed(Grid.line(2), Chip.IDEAL.withLatency(Duration.ofMillis(3))))
                .isEqualTo(3_000_000);
        assertThat(log).containsExactly("written 0");
    }

    @Test
    void aMessageForSharedReadersTravelsWhenOneTakesIt() {
        Chan<byte[]> c = net.channel("c", ChanOptions.rendezvous().sharedReaders());
        net.process("writer", writing(c, out -> out.write(new byte[1000]))).on(0);
        net.process("idle", reading(c, _ -> {})).on(0);
        net.process("reader", reading(c, in -> {
                    work(5_000_000);
                    in.read();
                }))
                .on(1);
        assertThat(elapsed(Grid.line(2), Chip.T414)).isEqualTo(START + 5_000_000 + 1000 * BYTE + END);
    }

    @Test
    void theFirstBranchOfAPriParPreemptsTheRest() {
        net.process(
                "parent",
                _ -> Par.pri(
                        () -> {
                            new Timer().sleep(Duration.ofNanos(1000));
                            log.add("high " + new Timer().now().toNanos());
                        },
                        () -> work(1_000_000)));
        elapsed(Grid.single(), Chip.IDEAL);
        assertThat(log).containsExactly("high 1000");
    }

    private record Reading(double value, short sensor, String unit, Object history) {}

    static Stream<Arguments> values() {
        var cycle = new Object[2];
        cycle[0] = cycle;
        cycle[1] = 'x';
        return Stream.of(
                Arguments.of(7L, 8),
                Arguments.of(true, 1),
                Arguments.of("", 1),
                Arguments.of("größe", 7),
                Arguments.of(new double[3], 24),
                Arguments.of(List.of(1, 2L), 12),
                Arguments.of(new Reading(1, (short) 2, "mm", new int[2]), 20),
                Arguments.of(List.of(cycle, new Object()), 10));
    }

    @ParameterizedTest(name = "{1} bytes")
    @MethodSource("values")
    void aMessageIsAsLargeAsItsValue(Object value, long bytes) {
        transfer("c", 0, 1, value);
        assertThat(elapsed(Grid.line(2), Chip.T414)).isEqualTo(START + WAIT + bytes * BYTE + END);
    }

    @Test
    void aDeclaredSizeOverridesTheValues() {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().messageBytes(500));
        net.process("writer", writing(c, out -> out.write(1))).on(0);
        net.process("reader", reading(c, ChannelInput::read)).on(1);
        assertThat(elapsed(Grid.line(2), Chip.T414)).isEqualTo(START + WAIT + 500 * BYTE + END);
    }
}

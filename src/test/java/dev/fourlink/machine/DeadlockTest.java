package dev.fourlink.machine;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.ticker;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.Slow;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import dev.fourlink.csp.Timer;
import dev.fourlink.machine.DeadlockException.Stuck;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.Guard;
import org.jcsp.plugNplay.BlackHole;

class DeadlockTest {
    private final Network net = new Network("test");
    private final Chan<Integer> east = net.channel("east");
    private final Chan<Integer> west = net.channel("west");

    private static void writeFirst(ChannelInput<Integer> in, ChannelOutput<Integer> out) {
        out.write(1);
        in.read();
    }

    private DeadlockException deadlock(Machine machine) {
        DeadlockException thrown = catchThrowableOfType(DeadlockException.class, () -> machine.run(net));
        assertThat(thrown).isNotNull();
        return thrown;
    }

    @OnEveryMachine
    void twoWhoWriteFirstAreNamedWhileOthersRunOn(Machine machine) {
        net.process("left", between(west, east, DeadlockTest::writeFirst));
        net.process("right", between(east, west, DeadlockTest::writeFirst));
        net.process("ticker", _ -> ticker());
        net.process("sleeper", _ -> () -> new Timer().sleep(Duration.ofHours(1)));
        Chan<Integer> busy = net.channel("busy");
        net.daemon("chatter", writing(busy, out -> {
            while (true) {
                out.write(0);
            }
        }));
        net.daemon("listener", io -> new BlackHole(io.in(busy)));
        DeadlockException report = deadlock(machine);
        assertThat(report.stuck())
                .extracting(Stuck::process, Stuck::operation, Stuck::channels)
                .containsExactly(tuple("left", "write", List.of("east")), tuple("right", "write", List.of("west")));
        assertThat(report.stuck().getFirst().source().orElseThrow()).matches("DeadlockTest.java:\\d+");
        assertThat(report.getMessage().replaceAll(" \\(.*?\\)", "").lines())
                .containsSequence(
                        "The cycle:",
                        "  left waits to write on east,",
                        "  whose reader right waits to write on west,",
                        "  whose reader is left.");
    }

    @OnEveryMachine
    void aDeadlockDoesNotWaitForASleeperToWake(Machine machine) {
        var woke = new AtomicInteger();
        net.process("left", between(west, east, DeadlockTest::writeFirst));
        net.process("right", between(east, west, DeadlockTest::writeFirst));
        net.process("sleeper", _ -> () -> {
            new Timer().sleep(Duration.ofHours(1));
            woke.incrementAndGet();
        });
        assertThat(deadlock(machine).stuck()).hasSize(2);
        assertThat(woke).hasValue(0);
    }

    @OnEveryMachine
    void aReaderWhoseWriterHasEndedIsStuckButAnIdleDaemonIsLeftOut(Machine machine) {
        net.process("writer", counting(east, 1));
        net.process("reader", io -> new BlackHole(io.in(east)));
        net.process("other writer", counting(west, 1));
        net.daemon("idle", io -> new BlackHole(io.in(west)));
        DeadlockException report = deadlock(machine);
        assertThat(report.stuck()).extracting(Stuck::process).containsExactly("reader");
        assertThat(report).hasMessageContaining("whose writer writer has ended");
    }

    @OnEveryMachine
    void anAltIsStuckOnlyWhenEveryPartnerIs(Machine machine) {
        var rescued = new AtomicInteger();
        Chan<Integer> rescue = net.channel("rescue");
        net.process("chooser", io -> {
            var fromPeer = io.in(west);
            var fromRescuer = io.in(rescue);
            io.out(east);
            return () -> {
                new Alt(fromPeer, fromRescuer).priSelect();
                rescued.set(fromRescuer.read());
                new Alternative(new Guard[] {fromPeer, fromRescuer}).priSelect();
            };
        });
        net.daemon("peer", between(east, west, (in, out) -> out.write(in.read())));
        net.process("rescuer", writing(rescue, out -> {
            new Timer().sleep(Duration.ofMillis(100));
            out.write(7);
        }));
        assertThat(deadlock(machine).stuck())
                .extracting(Stuck::process, Stuck::operation, Stuck::channels)
                .containsExactly(
                        tuple("chooser", "alt", List.of("west", "rescue")), tuple("peer", "read", List.of("east")));
        assertThat(rescued).hasValue(7);
    }

    @OnEveryMachine
    void aStuckBranchIsReportedWithItsParentWhileItsSiblingRuns(Machine machine) {
        net.process("parent", reading(east, in -> new Par(ticker(), in::read).run()));
        net.process("mute", between(west, east, (in, _) -> new Alt(in).priSelect(false)));
        net.process("gone", writing(west, _ -> {}));
        assertThat(deadlock(machine).stuck())
                .extracting(Stuck::process, Stuck::operation)
                .containsExactly(tuple("mute", "alt"), tuple("parent", "par"), tuple("parent/1", "read"));
    }

    @Slow
    @OnEveryMachine
    void aBusyRingIsNeverTakenForADeadlock(Machine machine) {
        var laps = new AtomicInteger();
        net.process("left", between(west, east, (in, out) -> {
            while (laps.incrementAndGet() < 30_000) {
                new Par(() -> out.write(1), in::read).run();
            }
        }));
        net.daemon("right", between(east, west, (in, out) -> {
            while (true) {
                new Alt(in).fairSelect();
                out.write(in.read());
            }
        }));
        machine.run(net);
        assertThat(laps).hasValue(30_000);
    }
}

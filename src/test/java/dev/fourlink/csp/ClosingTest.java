package dev.fourlink.csp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.Processes;
import dev.fourlink.check.Checker;
import dev.fourlink.check.Verdict;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.ProcessFailedException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.Skip;
import org.junit.jupiter.api.Test;

class ClosingTest {
    private final Network net = new Network("test");
    private final List<Object> log = new CopyOnWriteArrayList<>();

    private void collect(Chan<Integer> channel) {
        net.reader("reader", channel, in -> {
            for (int value : in) {
                log.add(value);
            }
            log.add("end");
        });
    }

    @OnEveryMachine
    void aChannelClosesWithItsLastSenderAndLosesNothing(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.buffered(4).sharedWriters());
        net.writer("early", c, Sender::close);
        net.writer("late", c, out -> {
            new Timer().sleep(Duration.ofMillis(2));
            for (int i = 0; i < 6; i++) {
                out.write(i);
            }
        });
        collect(c);
        machine.run(net);
        assertThat(log).containsExactly(0, 1, 2, 3, 4, 5, "end");
    }

    @OnEveryMachine
    void anEndOfJcspsKindCountsUntilItsProcessEnds(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedWriters());
        net.writer("closer", c, Sender::close);
        net.process("plain", Processes.counting(c, 2));
        collect(c);
        machine.run(net);
        assertThat(log).containsExactly(0, 1, "end");
    }

    @OnEveryMachine
    void aReceiverThatLeavesEndsEveryStageAboveIt(Machine machine) {
        Chan<Integer> numbers = net.channel("numbers", ChanOptions.buffered(2));
        Chan<Integer> doubled = net.channel("doubled");
        net.writer("source", numbers, out -> {
            for (int i = 0; ; i++) {
                out.write(i);
            }
        });
        net.process("doubler", numbers, doubled, (in, out) -> {
            while (true) {
                out.write(2 * in.read());
            }
        });
        net.reader("first two", doubled, in -> log.addAll(List.of(in.read(), in.read())));
        machine.run(net);
        assertThat(log).containsExactly(0, 2);
    }

    @OnEveryMachine
    void aParInALoopEndsWithItsBranch(Machine machine) {
        Chan<Integer> c = net.channel("c");
        net.writer("writer", c, out -> out.write(1));
        net.reader("reader", c, in -> {
            while (true) {
                new Par(() -> log.add(in.read()), new Skip()).run();
            }
        });
        machine.run(net);
        assertThat(log).containsExactly(1);
    }

    @OnEveryMachine
    void aSenderStaysOpenForTheProcessesThatItsOwnerSpawned(Machine machine) {
        Chan<Integer> c = net.channel("c");
        net.writer("parent", c, out -> {
            Spawn.daemon("ticker", Processes.ticker());
            Spawn.process("child", () -> {
                new Timer().sleep(Duration.ofMillis(2));
                out.write(7);
            });
        });
        collect(c);
        machine.run(net);
        assertThat(log).containsExactly(7, "end");
    }

    @OnEveryMachine
    void aSenderThatIsSentAwayClosesWithItsNewOwner(Machine machine) {
        Chan<Integer> c = net.channel("c");
        Chan<Sender<Integer>> post = net.channel("post");
        net.process("giver", io -> {
            Sender<Integer> gift = io.sender(c);
            Sender<Sender<Integer>> out = io.sender(post);
            return () -> out.write(gift);
        });
        net.reader("taker", post, in -> {
            Sender<Integer> gift = in.read();
            assertThat(in.iterator().hasNext()).isFalse();
            gift.write(3);
        });
        collect(c);
        machine.run(net);
        assertThat(log).containsExactly(3, "end");
    }

    /** One worker is sent the end twice, and the other reads it in a branch. */
    @OnEveryMachine
    void aSenderInSeveralMessagesClosesWithTheLastOfTheirReaders(Machine machine) {
        describeTwoHeirs(log::add);
        machine.run(net);
        assertThat(log).containsExactlyInAnyOrder(1, 1, 2);
    }

    @Test
    void noScheduleClosesASentEndEarlyOrLeavesItOpen() {
        describeTwoHeirs(_ -> {});
        assertThat(Checker.standard().check(net).verdict()).isEqualTo(Verdict.PROVED);
    }

    private void describeTwoHeirs(Consumer<Integer> sink) {
        Chan<Integer> c = net.channel("c");
        Chan<Sender<Integer>> first = net.channel("first");
        Chan<Sender<Integer>> second = net.channel("second", ChanOptions.buffered(1));
        net.process("giver", io -> {
            Sender<Integer> gift = io.sender(c);
            List<Sender<Sender<Integer>>> outs = List.of(io.sender(first), io.sender(second));
            return () -> {
                for (int out : new int[] {0, 1, 0}) {
                    outs.get(out).write(gift);
                }
            };
        });
        net.reader("twice", first, in -> {
            for (Sender<Integer> gift : in) {
                gift.write(1);
            }
        });
        net.reader("in a branch", second, in -> {
            var gifts = new ArrayList<Sender<Integer>>();
            new Par(() -> gifts.add(in.read())).run();
            new Timer().sleep(Duration.ofMillis(2));
            gifts.getFirst().write(2);
        });
        net.reader("reader", c, in -> {
            for (int value : in) {
                sink.accept(value);
            }
        });
    }

    @OnEveryMachine
    void eachSenderThatAProcessTakesClosesByItself(Machine machine) {
        Chan<Integer> c = net.channel("c");
        net.process("writer", io -> {
            Sender<Integer> first = io.sender(c);
            Sender<Integer> second = io.sender(c);
            return () -> {
                first.close();
                second.write(1);
            };
        });
        collect(c);
        machine.run(net);
        assertThat(log).containsExactly(1, "end");
    }

    @OnEveryMachine
    void aWriteAfterCloseFailsTheRun(Machine machine) {
        Chan<Integer> c = net.channel("c");
        net.writer("writer", c, out -> {
            out.close();
            out.write(1);
        });
        collect(c);
        assertThatThrownBy(() -> machine.run(net))
                .isInstanceOf(ProcessFailedException.class)
                .hasMessageContainingAll(
                        "'writer' failed at ClosingTest.java", "this sender of channel 'c' has been closed");
    }

    @OnEveryMachine
    void poisonIsNoEndOfALoop(Machine machine) {
        Chan<Integer> c = net.channel("c", ChanOptions.buffered(1));
        net.writer("writer", c, out -> {
            out.write(1);
            out.poison(2);
        });
        collect(c);
        assertThatThrownBy(() -> machine.run(net)).hasCauseInstanceOf(PoisonException.class);
        assertThat(log).containsExactly(1);
    }

    @OnEveryMachine
    void aReplyComesBackAndAMissingOneFailsTheAsker(Machine machine) {
        Chan<Sender<String>> requests = net.channel("requests");
        net.reader("server", requests, in -> {
            in.read().write("yes");
            in.read().close();
        });
        net.writer("client", requests, out -> {
            while (true) {
                ReplyChannel<String> reply = Spawn.replyChannel();
                out.write(reply.sender());
                log.add(reply.receiver().read());
            }
        });
        assertThatThrownBy(() -> machine.run(net)).hasMessageContainingAll("'client' failed", "'reply' is closed");
        assertThat(log).containsExactly("yes");
    }

    @OnEveryMachine
    void aLoopOverAChannelThatNobodyClosesIsExplained(Machine machine) {
        Chan<Integer> there = net.channel("there");
        Chan<Integer> back = net.channel("back");
        net.process("left", back, there, (in, out) -> in.forEach(out::write));
        net.process("right", there, back, (in, out) -> {
            for (int value : in) {
                out.write(value);
            }
        });
        assertThatThrownBy(() -> machine.run(net))
                .isInstanceOf(DeadlockException.class)
                .hasMessageContainingAll("left (ClosingTest.java:", "right (ClosingTest.java:", "to read from there");
    }

    @Test
    void aCheckedExceptionIsTheCauseOfTheFailure() {
        Chan<Integer> c = net.channel("c");
        net.writer("writer", c, _ -> {
            throw new IOException("disk full");
        });
        collect(c);
        assertThatThrownBy(() -> Machine.live().run(net)).hasCauseExactlyInstanceOf(IOException.class);
    }

    @Test
    void aSenderRefusesNull() {
        Chan<Integer> c = net.channel("c");
        net.writer("writer", c, out -> out.write(null));
        collect(c);
        assertThatThrownBy(() -> Machine.live().run(net)).hasMessageContaining("channel 'c' cannot write null");
    }
}

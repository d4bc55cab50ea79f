package dev.fourlink.csp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.Processes;
import dev.fourlink.check.Checker;
import dev.fourlink.check.Verdict;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ChoiceTest {
    private final Network net = new Network("test");
    private final List<Object> log = new CopyOnWriteArrayList<>();

    @OnEveryMachine
    void aBufferProcessFlushesWhatItHoldsAfterItsInputCloses(Machine machine) {
        Chan<Integer> from = net.channel("from");
        Chan<Integer> to = net.channel("to");
        net.process("source", Processes.counting(from, 9));
        net.process("buffer", from, to, (in, out) -> {
            var queue = new ArrayDeque<Integer>();
            Choice choice = new Choice()
                    .onRead(in, queue::add)
                    .when(() -> queue.size() < 3)
                    .onWrite(out, queue::peek, queue::remove)
                    .when(() -> !queue.isEmpty());
            while (choice.select()) {
                assertThat(queue).hasSizeLessThan(4);
            }
        });
        net.reader("sink", to, in -> in.forEach(log::add));
        machine.run(net);
        assertThat(log).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    }

    @OnEveryMachine
    void eachKindOfBranchRunsItsOwnHandler(Machine machine) {
        Chan<String> c = net.channel("c", ChanOptions.buffered(1));
        net.process("alone", c, c, (in, out) -> {
            new Choice()
                    .onRead(in, log::add)
                    .otherwise(() -> log.add("nothing"))
                    .select();
            Choice choice = new Choice()
                    .onRead(in, log::add)
                    .ifClosed(() -> log.add("closed"))
                    .onTimeout(Duration.ofMillis(1), () -> log.add("late"));
            choice.priSelect();
            out.write("value");
            out.close();
            log.add(List.of(choice.priSelect(), choice.priSelect(), choice.priSelect()));
            choice.priSelect();
            log.add("a loop that ignored the result would spin");
        });
        machine.run(net);
        assertThat(log).containsExactly("nothing", "late", "value", "closed", List.of(true, true, false));
    }

    @OnEveryMachine
    void selectTakesTurnsAndPriSelectDoesNot(Machine machine) {
        Chan<String> a = net.channel("a", ChanOptions.unbounded());
        Chan<String> b = net.channel("b", ChanOptions.unbounded());
        net.process("alone", io -> {
            List<Sender<String>> outs = List.of(io.sender(a), io.sender(b));
            Choice choice = new Choice().onRead(io.receiver(a), log::add).onRead(io.receiver(b), log::add);
            return () -> {
                for (int i = 0; i < 4; i++) {
                    outs.get(0).write("a");
                    outs.get(1).write("b");
                }
                for (int i = 0; i < 5; i++) {
                    assertThat(i < 3 ? choice.select() : choice.priSelect()).isTrue();
                }
            };
        });
        machine.run(net);
        assertThat(log).containsExactly("a", "b", "a", "a", "a");
    }

    /**
     * In some schedule the writer is cut off after it has been selected, and before the read that would have met it. A
     * read that then waited would never end, as the other sender is open until the reader is done.
     */
    @Test
    void aPartnerThatGivesUpInBetweenLeavesNobodyWaiting() {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedWriters());
        Chan<Integer> done = net.channel("done");
        net.writer("leaver", c, out -> new Par(() -> writeIfOpen(out), out::close).run());
        net.process("stayer", done, c, (in, _) -> in.read());
        net.process("reader", c, done, (in, out) -> {
            new Choice().onRead(in, _ -> {}).otherwise(() -> {}).select();
            out.write(0);
        });
        assertThat(Checker.standard().check(net).verdict()).isEqualTo(Verdict.PROVED);
    }

    private static boolean writeIfOpen(Sender<Integer> out) {
        try {
            out.write(1);
            return true;
        } catch (ChannelClosedException e) {
            return false;
        }
    }

    @Test
    void aModifierNeedsItsBranch() {
        assertThatThrownBy(() -> new Choice().when(() -> true)).hasMessageContaining("must follow the branch");
        assertThatThrownBy(() -> new Choice().onTimeout(Duration.ZERO, () -> {}).ifClosed(() -> {}))
                .hasMessageContaining("must follow onRead() or onWrite()");
    }
}

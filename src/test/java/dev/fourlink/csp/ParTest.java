package dev.fourlink.csp;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.ticker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.ProcessFailedException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jcsp.lang.CSProcess;
import org.junit.jupiter.api.Test;

class ParTest {
    private final Network net = new Network("test");

    @OnEveryMachine
    void inputAndOutputInParallelLetBothSidesWriteFirst(Machine machine) {
        Chan<Integer> east = net.channel("east");
        Chan<Integer> west = net.channel("west");
        var total = new AtomicInteger();
        for (boolean left : new boolean[] {true, false}) {
            net.process("left " + left, between(left ? west : east, left ? east : west, (in, out) -> {
                var exchange = new Par(() -> out.write(1), () -> total.addAndGet(in.read()));
                for (int i = 0; i < 2000; i++) {
                    exchange.run();
                }
            }));
        }
        machine.run(net);
        assertThat(total).hasValue(4000);
    }

    @OnEveryMachine
    void aParEndsWhenAllItsNestedBranchesHave(Machine machine) {
        var leaves = new AtomicInteger();
        net.process("root", _ -> () -> {
            tree(8, leaves).run();
            new Par().run();
            assertThat(leaves).hasValue(256);
        });
        machine.run(net);
        assertThat(leaves).hasValue(256);
    }

    private static CSProcess tree(int depth, AtomicInteger leaves) {
        return depth == 0 ? leaves::incrementAndGet : new Par(tree(depth - 1, leaves), tree(depth - 1, leaves));
    }

    @OnEveryMachine
    void aFailingBranchIsNamedAndItsSiblingsUnwindBeforeTheirParent(Machine machine) {
        List<String> unwound = new CopyOnWriteArrayList<>();
        CSProcess failing = () -> {
            throw new IllegalStateException("broken");
        };
        net.process(
                "root", _ -> noting("root", unwound, new Par(noting("sibling", unwound, ticker()), new Par(failing))));
        assertThatThrownBy(() -> machine.run(net))
                .isInstanceOfSatisfying(
                        ProcessFailedException.class,
                        e -> assertThat(e.process()).isEqualTo("root/1/0"));
        assertThat(unwound).containsExactly("sibling", "root");
    }

    private static CSProcess noting(String name, List<String> unwound, CSProcess body) {
        return () -> {
            try {
                body.run();
            } finally {
                unwound.add(name);
            }
        };
    }

    @Test
    void outsideAProcessItSaysSo() {
        assertThatThrownBy(new Par()::run).hasMessageContaining("only inside a process");
    }
}

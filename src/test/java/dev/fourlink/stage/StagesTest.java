package dev.fourlink.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.check.Checker;
import dev.fourlink.check.Verdict;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class StagesTest {
    private static final List<Integer> NUMBERS = IntStream.range(0, 100).boxed().toList();

    private final Network net = new Network("test");
    private final Stages stages = new Stages(net);

    private <T> List<T> collect(Chan<T> channel) {
        var values = new ArrayList<T>();
        net.reader("reader of " + channel, channel, in -> {
            for (T value : in) {
                values.add(value);
            }
        });
        return values;
    }

    private static int slowlyNegate(int number) {
        Cpu.work(Duration.ofNanos(number % 7 == 0 ? 300_000 : 1000));
        return -number;
    }

    @OnEveryMachine
    void aPipelineGivesWhatAStreamWould(Machine machine) {
        Chan<Integer> odd = stages.filter("odd", stages.source("numbers", NUMBERS), n -> n % 2 == 1);
        Chan<Integer> negated = stages.orderedFarm("negated", odd, 3, StagesTest::slowlyNegate);
        List<List<String>> got = collect(stages.batch("batches", stages.map("text", negated, String::valueOf), 8));
        machine.run(net);
        assertThat(got)
                .isEqualTo(NUMBERS.stream()
                        .filter(n -> n % 2 == 1)
                        .map(n -> String.valueOf(-n))
                        .gather(Gatherers.windowFixed(8))
                        .toList());
    }

    @OnEveryMachine
    void aBroadcastIntoAFarmAndAMergeLosesNothing(Machine machine) {
        List<Chan<Integer>> copies = stages.broadcast("copies", stages.source("numbers", NUMBERS), 3);
        net.reader("quitter", copies.get(2), Receiver::read);
        Chan<Integer> negated = stages.farm("negated", copies.get(0), 4, StagesTest::slowlyNegate);
        List<Integer> got = collect(stages.merge("both", List.of(negated, copies.get(1))));
        machine.run(net);
        assertThat(got).hasSize(200).filteredOn(n -> n > 0).isEqualTo(NUMBERS.subList(1, 100));
        assertThat(got.stream().filter(n -> n < 0).map(n -> -n).sorted()).isEqualTo(NUMBERS.subList(1, 100));
    }

    @OnEveryMachine
    void anEndlessSourceEndsWhenTheLastReaderLeaves(Machine machine) {
        Iterable<Integer> endless = () -> Stream.iterate(0, n -> n + 1).iterator();
        Chan<Integer> farmed = stages.orderedFarm("farmed", stages.source("numbers", endless), 2, n -> n);
        Chan<Integer> merged =
                stages.merge("merged", stages.broadcast("copies", stages.farm("farm", farmed, 2, n -> n), 2));
        var got = new ArrayList<List<Integer>>();
        net.reader("reader", stages.batch("batches", merged, 2), in -> got.add(in.read()));
        machine.run(net);
        assertThat(got)
                .singleElement()
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .hasSize(2);
    }

    @Test
    void aBatchGoesWhenItIsFullOrItsFirstValueHasWaited() {
        Chan<Integer> times = net.channel("times");
        net.writer("clock", times, out -> {
            for (int time : new int[] {0, 1, 2, 3, 9, 12, 14, 50}) {
                new Timer().sleepUntil(Duration.ofMillis(time));
                out.write(time);
            }
        });
        List<List<Integer>> got = collect(stages.batch("batches", times, 3, Duration.ofMillis(10)));
        Machine.virtual(Grid.single(), Chip.IDEAL).run(net);
        assertThat(got).containsExactly(List.of(0, 1, 2), List.of(3, 9, 12), List.of(14), List.of(50));
    }

    @Test
    void aFarmsWorkersShareTheWorkOnAGrid() {
        collect(stages.orderedFarm("farm", stages.source("numbers", NUMBERS), 4, n -> {
            Cpu.work(Duration.ofMillis(1));
            return n;
        }));
        Outcome outcome = Machine.virtual(Grid.crossbar(8), Chip.IDEAL)
                .withPlacement(Placement.roundRobin())
                .run(net);
        assertThat(outcome.elapsed()).isEqualTo(Duration.ofMillis(25));
    }

    @Test
    void stagesAreProvedLikeAnyProcesses() {
        List<Chan<Integer>> copies = stages.broadcast("copies", stages.source("numbers", List.of(1, 2)), 2);
        net.reader("sink", stages.merge("merged", copies), in -> in.read());
        assertThat(Checker.standard().check(net).verdict()).isEqualTo(Verdict.PROVED);
    }

    @Test
    void aFailureNamesTheStageAndTheUsersLine() {
        collect(stages.farm("farm", stages.source("numbers", NUMBERS), 1, n -> 1 / n));
        assertThatThrownBy(() -> Machine.live().run(net))
                .hasMessageContaining("process 'farm/worker-0' failed at StagesTest.java");
    }

    @Test
    void nonsenseIsRefusedByName() {
        Chan<Integer> numbers = stages.source("numbers", NUMBERS);
        assertThatThrownBy(() -> stages.farm("f", numbers, 0, n -> n)).hasMessageContaining("workers of farm 'f'");
        assertThatThrownBy(() -> stages.batch("b", numbers, 1, Duration.ZERO)).hasMessageContaining("batch 'b'");
        assertThatThrownBy(() -> stages.merge("m", List.of())).hasMessageContaining("inputs of merge 'm'");
    }
}

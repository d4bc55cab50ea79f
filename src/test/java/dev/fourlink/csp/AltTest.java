package dev.fourlink.csp;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.ticker;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.Machines;
import dev.fourlink.Slow;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.Guard;
import org.jcsp.lang.Skip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Our {@link Alt} and JCSP's {@link Alternative} mean the same over our channels. */
@ParameterizedClass(name = "{0}, stock {1}")
@MethodSource("machinesAndKinds")
class AltTest {
    private record Choice(Function<boolean[], Integer> pri, Function<boolean[], Integer> fair, int guards) {
        int priSelect(boolean... preconditions) {
            return pri.apply(orAll(preconditions));
        }

        int fairSelect() {
            return fair.apply(orAll());
        }

        private boolean[] orAll(boolean... preconditions) {
            var all = new boolean[guards];
            Arrays.fill(all, true);
            return preconditions.length == 0 ? all : preconditions;
        }
    }

    private final Machine machine;
    private final boolean stock;
    private final Network net = new Network("test");
    private final List<Integer> log = new ArrayList<>();

    AltTest(Machine machine, boolean stock) {
        this.machine = machine;
        this.stock = stock;
    }

    static Stream<Arguments> machinesAndKinds() {
        return Machines.all().stream().flatMap(m -> Stream.of(Arguments.of(m, false), Arguments.of(m, true)));
    }

    private Choice alt(Guard... guards) {
        if (stock) {
            var alternative = new Alternative(guards);
            return new Choice(alternative::priSelect, alternative::fairSelect, guards.length);
        }
        var alt = new Alt(guards);
        return new Choice(alt::priSelect, alt::fairSelect, guards.length);
    }

    @Test
    void priorityAlwaysTakesTheFirstReadyInput() {
        assertThat(choicesAmongThreeReadyInputs(Choice::priSelect)).containsExactly(3000, 0, 0);
    }

    @Test
    void fairnessTakesEachReadyInputInTurn() {
        assertThat(choicesAmongThreeReadyInputs(Choice::fairSelect)).containsExactly(1000, 1000, 1000);
    }

    @Test
    void aFalsePreconditionHidesAReadyGuard() {
        assertThat(choicesAmongThreeReadyInputs(alt -> alt.priSelect(false, false, true)))
                .containsExactly(0, 0, 3000);
    }

    private int[] choicesAmongThreeReadyInputs(Function<Choice, Integer> select) {
        var chosen = new int[3];
        List<Chan<Integer>> channels = IntStream.range(0, 3)
                .mapToObj(i -> net.<Integer>channel("c" + i))
                .toList();
        channels.forEach(channel -> net.daemon("to " + channel, counting(channel, Integer.MAX_VALUE)));
        net.process("chooser", io -> {
            List<AltingChannelInput<Integer>> inputs =
                    channels.stream().map(io::in).toList();
            Choice alt = alt(inputs.toArray(Guard[]::new));
            return () -> {
                for (int i = 0; i < 3000; i++) {
                    inputs.forEach(input -> new Alt(input).priSelect());
                    int index = select.apply(alt);
                    assertThat(inputs.get(index).read()).isEqualTo(chosen[index]++);
                }
            };
        });
        machine.run(net);
        return chosen;
    }

    @Test
    void aSilentChannelLosesToSkipAndToTheEarliestTimer() {
        Chan<Integer> silent = net.channel("silent");
        net.daemon("mute", writing(silent, _ -> ticker().run()));
        net.process("chooser", reading(silent, in -> {
            var soon = new Timer().setTimeout(Duration.ofMillis(3));
            log.add(alt(in, new Skip()).priSelect());
            Duration before = soon.now();
            log.add(alt(new Timer().setAlarm(Duration.ofHours(1)), in, soon).priSelect());
            assertThat(soon.now().minus(before)).isGreaterThanOrEqualTo(Duration.ofMillis(3));
        }));
        machine.run(net);
        assertThat(log).containsExactly(1, 2);
    }

    @Slow
    @Test
    void aNearZeroTimerLosesNoValue() {
        Chan<Integer> numbers = net.channel("numbers");
        net.process("source", counting(numbers, 100_000));
        net.process("chooser", reading(numbers, in -> {
            Choice alt = alt(new Timer().setTimeout(Duration.ofNanos(500)), in);
            while (log.size() < 100_000) {
                if (alt.fairSelect() == 1) {
                    log.add(in.read());
                }
            }
        }));
        machine.run(net);
        assertThat(log).isEqualTo(IntStream.range(0, 100_000).boxed().toList());
    }

    @Test
    void anAltOnBothEndsOfAChannelNeverMatchesItself() {
        Chan<Integer> loop = net.channel("loop");
        net.process(
                "alone",
                between(
                        loop,
                        loop,
                        (in, out) -> log.add(alt(in, out, new Timer().setTimeout(Duration.ofMillis(2)))
                                .priSelect())));
        machine.run(net);
        assertThat(log).containsExactly(2);
    }

    @Test
    void twoAltsWithOutputGuardsAgreeOnEveryExchange() {
        Chan<Integer> east = net.channel("east");
        Chan<Integer> west = net.channel("west");
        var counts = new int[2][2];
        for (int side = 0; side < 2; side++) {
            int[] mine = counts[side];
            net.process("side" + side, between(side == 0 ? west : east, side == 0 ? east : west, (in, out) -> {
                Choice alt = alt(in, out);
                for (int i = 0; i < 10_000; i++) {
                    if (alt.fairSelect() == 0) {
                        assertThat(in.read()).isEqualTo(mine[0]++);
                    } else {
                        out.write(mine[1]++);
                    }
                }
            }));
        }
        machine.run(net);
        assertThat(counts[0]).containsExactly(counts[1][1], counts[1][0]);
    }

    @Test
    void anOutputGuardThatLosesSendsNothing() {
        Chan<Integer> values = net.channel("values");
        Chan<Integer> pokes = net.channel("pokes");
        net.process("offerer", between(pokes, values, (in, out) -> {
            Choice alt = alt(out, in);
            while (alt.priSelect() == 1) {
                log.add(in.read());
            }
            out.write(99);
        }));
        net.process("poker", between(values, pokes, (in, out) -> {
            IntStream.range(0, 5).forEach(out::write);
            log.add(in.read());
        }));
        machine.run(net);
        assertThat(log).containsExactly(0, 1, 2, 3, 4, 99);
    }

    @Test
    void preconditionsMustMatchTheGuards() {
        net.process("chooser", _ -> () -> alt(new Timer(), new Skip()).priSelect(true));
        assertThatThrownBy(() -> machine.run(net)).hasCauseInstanceOf(IllegalArgumentException.class);
    }
}

package dev.fourlink.machine;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import dev.fourlink.csp.ProcessSpec;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jcsp.lang.ChannelInput;
import org.junit.jupiter.api.Test;

/** Why a virtual run is no faster. Each expected time can be worked out by hand. */
class DiagnosisTest {
    private static final Duration MS = Duration.ofMillis(1);

    private final Network net = new Network("test");

    private GridUsage run(Grid grid, Chip chip) {
        return Machine.virtual(grid, chip).run(net).usage().orElseThrow();
    }

    private static List<String> path(GridUsage usage) {
        return usage.criticalPath().stream()
                .map(stretch -> stretch.activity() + " " + stretch.process().orElse("-") + " "
                        + stretch.time().toNanos() / 1000)
                .toList();
    }

    private static void work(int millis) {
        Cpu.work(MS.multipliedBy(millis));
    }

    @Test
    void thePathFollowsTheLaterPartnerAndLeavesOutWhatRanMeanwhile() {
        Chan<Integer> late = net.channel("late");
        Chan<Integer> early = net.channel("early");
        net.process("slow", writing(late, out -> {
                    work(7);
                    out.write(1);
                }))
                .on(0);
        net.process("quick", writing(early, out -> {
                    work(2);
                    out.write(1);
                }))
                .on(2);
        net.process("join", io -> {
                    List<ChannelInput<Integer>> both = List.of(io.in(early), io.in(late));
                    return () -> {
                        both.forEach(ChannelInput::read);
                        work(3);
                    };
                })
                .on(1);
        GridUsage usage = run(Grid.line(3), Chip.IDEAL.withLatency(MS));
        assertThat(path(usage)).containsExactly("WORK slow 7000", "LINK - 1000", "WORK join 3000");
        assertThat(usage.bottleneck())
                .startsWith("The bottleneck is processor 0:")
                .contains("64% of the critical path", "work in 'slow'");
        assertThat(List.of(usage.asr(), usage.isr2(), usage.isr1())).containsExactly(12.0 / 11, 12.0 / 7, 3.0);
        assertThat(usage.communicationRatio())
                .as("two messages and their acknowledgements")
                .isEqualTo(4.0 / 12);
    }

    @Test
    void workThatIsPreEmptedIsHeldUpByTheIntruderAndNotByWhatWokeIt() {
        net.process("long", _ -> () -> work(10));
        net.process("urgent", _ -> () -> {
                    new Timer().sleep(MS.multipliedBy(4));
                    work(2);
                })
                .highPriority();
        assertThat(path(run(Grid.single(), Chip.IDEAL))).containsExactly("WORK long 10000", "WORK urgent 2000");
    }

    @Test
    void anUrgentProcessIsNotHeldUpByTheWorkThatItPreEmpts() {
        net.daemon("long", _ -> () -> work(10));
        net.process("urgent", _ -> () -> {
                    new Timer().sleep(MS.multipliedBy(4));
                    work(2);
                })
                .highPriority();
        GridUsage usage = run(Grid.single(), Chip.IDEAL);
        assertThat(path(usage)).containsExactly("TIMER urgent 4000", "WORK urgent 2000");
        assertThat(usage.bottleneck()).startsWith("Timers set the pace").contains("'urgent' on processor 0");
    }

    @Test
    void aSaturatedLinkIsNamed() {
        Chan<byte[]> blocks = net.channel("blocks");
        net.process("from", writing(blocks, out -> IntStream.range(0, 9).forEach(_ -> out.write(new byte[8000]))))
                .on(1);
        net.process("to", reading(blocks, in -> IntStream.range(0, 9).forEach(_ -> in.read())))
                .on(2);
        GridUsage usage = run(Grid.line(3), Chip.T414);
        assertThat(usage.bottleneck()).startsWith("The bottleneck is link 1-2:");
        assertThat(usage.flows()).containsExactly(new GridUsage.Flow("from", "to", 9, 72_000));
        assertThat(usage.isr2()).as("there is no work").isNaN();
    }

    @Test
    void branchesCountAsTheirParentAndBufferedMessagesAsTheirWriters() {
        Chan<Integer> shared = net.channel("shared", ChanOptions.buffered(4).sharedWriters());
        net.process("one", counting(shared, 2));
        net.process("two", writing(shared, out -> new Par(() -> out.write(1), () -> work(5)).run()));
        net.process("reader", reading(shared, in -> IntStream.range(0, 3).forEach(_ -> in.read())));
        GridUsage usage = run(Grid.single(), Chip.IDEAL);
        assertThat(usage.flows())
                .containsExactly(new GridUsage.Flow("one", "reader", 2, 8), new GridUsage.Flow("two", "reader", 1, 4));
        assertThat(usage.processes())
                .extracting(
                        GridUsage.ProcessLoad::name, process -> process.work().toMillis())
                .containsExactly(tuple("one", 0L), tuple("two", 5L), tuple("reader", 0L));
    }

    @Test
    void aRunOfNoLengthHasNoBottleneck() {
        net.process("nothing", _ -> () -> {});
        assertThat(run(Grid.single(), Chip.IDEAL).bottleneck()).contains("took no time");
    }

    /** The runs are long enough for trails to be summed many times. */
    @Property(tries = 60, seed = "5")
    void thePathAddsUpToTheRunAndTheProcessesToTheirProcessors(@ForAll long seed) {
        var random = new Random(seed);
        var line = new Network("line");
        int values = 300;
        Chan<Integer> next = line.channel("0");
        line.process("source", counting(next, values));
        for (int stage = 1; stage <= 6; stage++) {
            Chan<Integer> in = next;
            next = line.channel("" + stage, random.nextBoolean() ? ChanOptions.buffered(3) : ChanOptions.rendezvous());
            Duration length = Duration.ofNanos(random.nextInt(3_000_000));
            boolean sleeps = random.nextInt(5) == 0;
            ProcessSpec process = line.process(
                    "stage " + stage,
                    between(
                            in,
                            next,
                            (from, to) -> IntStream.range(0, values).forEach(_ -> {
                                int value = from.read();
                                if (sleeps) {
                                    new Timer().sleep(length);
                                } else {
                                    Cpu.work(length);
                                }
                                to.write(value);
                            })));
            if (random.nextInt(3) == 0) {
                process.highPriority();
            }
        }
        line.process("sink", reading(next, in -> IntStream.range(0, values).forEach(_ -> in.read())));
        Outcome outcome = Machine.virtual(
                        Grid.mesh(2, 1 + random.nextInt(3)),
                        Chip.T800.withLatency(Duration.ofNanos(random.nextInt(99_999))))
                .withPlacement(Placement.random(seed))
                .run(line);
        GridUsage usage = outcome.usage().orElseThrow();
        assertThat(usage.criticalPath().stream().map(GridUsage.Stretch::time).reduce(Duration::plus))
                .contains(outcome.elapsed());
        assertThat(usage.processors())
                .allSatisfy(processor -> assertThat(usage.processes().stream()
                                .filter(process -> process.processor() == processor.number())
                                .map(GridUsage.ProcessLoad::busy)
                                .reduce(processor.forwarding(), Duration::plus))
                        .isEqualTo(processor.busy()));
    }
}

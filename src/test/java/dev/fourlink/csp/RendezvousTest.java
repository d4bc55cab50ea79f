package dev.fourlink.csp;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.collecting;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.OnEveryMachine;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jcsp.lang.PoisonException;

class RendezvousTest {
    private final Network net = new Network("test");
    private final Chan<Integer> c = net.channel("c");
    private final List<String> log = new CopyOnWriteArrayList<>();

    @OnEveryMachine
    void valuesCrossAPipelineOnceAndInOrder(Machine machine) {
        var received = new ArrayList<Integer>();
        net.process("source", counting(c, 5000));
        Chan<Integer> last = c;
        for (int stage = 0; stage < 5; stage++) {
            Chan<Integer> next = net.channel("c" + stage);
            net.daemon("copy" + stage, between(last, next, (in, out) -> {
                while (true) {
                    out.write(in.read());
                }
            }));
            last = next;
        }
        net.process("sink", collecting(last, 5000, received));
        machine.run(net);
        assertThat(received).isEqualTo(IntStream.range(0, 5000).boxed().toList());
    }

    @OnEveryMachine
    void aWriteReturnsOnlyOnceItsValueIsRead(Machine machine) {
        net.process("writer", writing(c, out -> {
            out.write(null);
            log.add("written");
        }));
        net.process("reader", reading(c, in -> {
            new Alt(in).priSelect();
            new Timer().sleep(Duration.ofMillis(5));
            log.add("about to read");
            assertThat(in.read()).isNull();
        }));
        machine.run(net);
        assertThat(log).containsExactly("about to read", "written");
    }

    @OnEveryMachine
    void anExtendedReadKeepsTheWriterUntilItEnds(Machine machine) {
        net.process("writer", writing(c, out -> {
            for (int i = 0; i < 2; i++) {
                out.write(i);
                log.add("written " + i);
            }
        }));
        net.process("reader", reading(c, in -> {
            for (int i = 0; i < 2; i++) {
                int value = in.startRead();
                new Timer().sleep(Duration.ofMillis(2));
                log.add("holding " + value);
                in.endRead();
            }
        }));
        machine.run(net);
        assertThat(log).containsExactly("holding 0", "written 0", "holding 1", "written 1");
    }

    @OnEveryMachine
    void pollingSeesAWriterThatComesLater(Machine machine) {
        net.process("writer", writing(c, out -> {
            new Timer().sleep(Duration.ofMillis(1));
            out.write(7);
        }));
        net.process("poller", reading(c, in -> {
            while (!in.pending()) {
                Thread.onSpinWait();
            }
            log.add("read " + in.read());
        }));
        machine.run(net);
        assertThat(log).containsExactly("read 7");
    }

    @OnEveryMachine
    void poisonReleasesAWaitingPartnerAndStays(Machine machine) {
        net.process("writer", writing(c, out -> {
            assertThatThrownBy(() -> out.write(1))
                    .isInstanceOfSatisfying(PoisonException.class, e -> log.add("strength " + e.getStrength()));
            assertThatThrownBy(() -> out.write(2)).isInstanceOf(PoisonException.class);
        }));
        net.process("reader", reading(c, in -> {
            new Alt(in).priSelect();
            in.poison(3);
            assertThatThrownBy(in::read).isInstanceOf(PoisonException.class);
        }));
        machine.run(net);
        assertThat(log).containsExactly("strength 3");
    }
}

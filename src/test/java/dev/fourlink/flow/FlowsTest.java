package dev.fourlink.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.Processes;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Running;
import dev.fourlink.stage.Stages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.SubmissionPublisher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FlowsTest {
    private final Network net = new Network("test");
    private final Chan<Integer> numbers = net.channel("numbers");

    /** The second network reads the first's output only through the two adapters. */
    @Test
    void aStreamCrossesFromOneNetworkToAnother() {
        List<Integer> sent = IntStream.range(0, 500).boxed().toList();
        var first = new Network("first");
        Chan<Integer> source = new Stages(first).source("source", sent);
        first.output(source);
        var got = new ArrayList<Integer>();
        net.input(numbers);
        net.reader("sink", numbers, in -> in.forEach(got::add));
        try (Running from = Machine.live().start(first);
                Running to = Machine.live().start(net)) {
            Flows.publisher(from.receiver(source)).subscribe(Flows.subscriber(to.sender(numbers)));
            to.join();
        }
        assertThat(got).isEqualTo(sent);
    }

    @Test
    void aStreamThatIsCutShortByAStopIsNotComplete() {
        net.output(numbers);
        net.writer("stalled", numbers, _ -> Processes.ticker().run());
        var second = new Network("second");
        Chan<Integer> copies = second.channel("copies");
        second.input(copies);
        second.reader("sink", copies, in -> in.forEach(_ -> {}));
        try (Running from = Machine.live().start(net);
                Running to = Machine.live().start(second)) {
            Flows.publisher(from.receiver(numbers)).subscribe(Flows.subscriber(to.sender(copies)));
            from.stop();
            assertThatThrownBy(to::join).hasMessageContaining("stopped before channel 'numbers' had closed");
        }
    }

    @Test
    void aBrokenStreamFailsTheNetwork() {
        net.input(numbers);
        net.reader("sink", numbers, in -> in.forEach(_ -> {}));
        var broken = new IOException("cable cut");
        try (Running running = Machine.live().start(net);
                var publisher = new SubmissionPublisher<Integer>()) {
            publisher.subscribe(Flows.subscriber(running.sender(numbers)));
            publisher.closeExceptionally(broken);
            assertThatThrownBy(running::join)
                    .hasMessageContaining("the publisher that feeds numbers")
                    .cause()
                    .isSameAs(broken);
        }
    }

    @Test
    void aReceiverThatLeavesCancelsTheStreamAndSoEndsItsSource() {
        var first = new Network("first");
        Chan<Integer> source = new Stages(first)
                .source("source", () -> Stream.iterate(0, n -> n + 1).iterator());
        first.output(source);
        net.input(numbers);
        net.reader("taster", numbers, in -> assertThat(in.read()).isZero());
        try (Running from = Machine.live().start(first);
                Running to = Machine.live().start(net)) {
            Flows.publisher(from.receiver(source)).subscribe(Flows.subscriber(to.sender(numbers)));
            assertThat(List.of(from.join(), to.join())).noneMatch(outcome -> outcome.wasStopped());
        }
    }
}

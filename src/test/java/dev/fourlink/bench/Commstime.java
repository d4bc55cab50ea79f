package dev.fourlink.bench;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.Parallel;

/** Four processes in a ring, with a sequential delta, on each kind of channel. A loop is four communications. */
final class Commstime {
    private Commstime() {}

    static Network network(int communications) {
        return network(communications, false);
    }

    static Network network(int communications, boolean parallelDelta) {
        int loops = communications / 4;
        var net = new Network("commstime");
        Chan<Integer> a = net.channel("a");
        Chan<Integer> b = net.channel("b");
        Chan<Integer> c = net.channel("c");
        Chan<Integer> d = net.channel("d");
        net.process("prefix", io -> prefix(loops, io.in(c), io.out(a)));
        net.process(
                "delta",
                io -> parallelDelta
                        ? parallelDelta(loops, io.in(a), io.out(b), io.out(d))
                        : delta(loops, io.in(a), io.out(b), io.out(d)));
        net.process("successor", io -> successor(loops, io.in(b), io.out(c)));
        net.process("consume", io -> consume(loops, io.in(d)));
        return net;
    }

    /** A program that knows only JCSP. */
    static void onJcsp(int communications) {
        List<One2OneChannel<Integer>> channels = Stream.<One2OneChannel<Integer>>generate(Channel::one2one)
                .limit(4)
                .toList();
        var all = new Parallel(ring(
                communications / 4,
                channels.stream().map(One2OneChannel::in).toList(),
                channels.stream().map(One2OneChannel::out).toList()));
        all.run();
        all.releaseAllThreads();
    }

    static void onSynchronousQueues(int communications) {
        List<QueueChannel> channels =
                Stream.generate(QueueChannel::new).limit(4).toList();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            Stream.of(ring(communications / 4, channels, channels)).forEach(process -> threads.execute(process::run));
        }
    }

    private static CSProcess[] ring(
            int loops, List<? extends ChannelInput<Integer>> in, List<? extends ChannelOutput<Integer>> out) {
        return new CSProcess[] {
            prefix(loops, in.get(2), out.get(0)),
            delta(loops, in.get(0), out.get(1), out.get(3)),
            successor(loops, in.get(1), out.get(2)),
            consume(loops, in.get(3))
        };
    }

    private static CSProcess prefix(int loops, ChannelInput<Integer> in, ChannelOutput<Integer> out) {
        return () -> {
            Integer next = 0;
            for (int i = 0; i < loops; i++) {
                out.write(next);
                next = in.read();
            }
        };
    }

    private static CSProcess delta(
            int loops, ChannelInput<Integer> in, ChannelOutput<Integer> left, ChannelOutput<Integer> right) {
        return () -> {
            for (int i = 0; i < loops; i++) {
                Integer value = in.read();
                right.write(value);
                left.write(value);
            }
        };
    }

    private static CSProcess parallelDelta(
            int loops, ChannelInput<Integer> in, ChannelOutput<Integer> left, ChannelOutput<Integer> right) {
        return () -> {
            for (int i = 0; i < loops; i++) {
                Integer value = in.read();
                new Par(() -> right.write(value), () -> left.write(value)).run();
            }
        };
    }

    private static CSProcess successor(int loops, ChannelInput<Integer> in, ChannelOutput<Integer> out) {
        return () -> {
            for (int i = 0; i < loops; i++) {
                out.write(in.read() + 1);
            }
        };
    }

    private static CSProcess consume(int loops, ChannelInput<Integer> in) {
        return () -> {
            for (int i = 0; i < loops; i++) {
                if (in.read() != i) {
                    throw new IllegalStateException("the ring lost count at " + i);
                }
            }
        };
    }
}

package dev.fourlink.bench;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.machine.Machine;
import java.util.concurrent.TimeUnit;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.Parallel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** Commstime with a sequential delta, in nanoseconds a communication. Every side runs the same four processes. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class CommstimeBenchmark {
    private static final int FORKS = 3;
    private static final int LOOPS = 100_000;
    private static final int STOCK_LOOPS = 10_000;

    @Benchmark
    @Fork(value = FORKS, jvmArgsAppend = "-javaagent:target/fourlink.jar")
    @OperationsPerInvocation(4 * LOOPS)
    public void withAgent() {
        Machine.live().run(network());
    }

    @Benchmark
    @Fork(FORKS)
    @OperationsPerInvocation(4 * LOOPS)
    public void withoutAgent() {
        Machine.live().run(network());
    }

    @Benchmark
    @Fork(FORKS)
    @OperationsPerInvocation(4 * STOCK_LOOPS)
    public void stockJcsp() {
        One2OneChannel<Integer> a = Channel.one2one();
        One2OneChannel<Integer> b = Channel.one2one();
        One2OneChannel<Integer> c = Channel.one2one();
        One2OneChannel<Integer> d = Channel.one2one();
        var all = new Parallel(new CSProcess[] {
            prefix(STOCK_LOOPS, c.in(), a.out()),
            delta(STOCK_LOOPS, a.in(), b.out(), d.out()),
            successor(STOCK_LOOPS, b.in(), c.out()),
            consume(STOCK_LOOPS, d.in())
        });
        all.run();
        all.releaseAllThreads();
    }

    private static Network network() {
        var net = new Network("commstime");
        Chan<Integer> a = net.channel("a");
        Chan<Integer> b = net.channel("b");
        Chan<Integer> c = net.channel("c");
        Chan<Integer> d = net.channel("d");
        net.process("prefix", io -> prefix(LOOPS, io.in(c), io.out(a)));
        net.process("delta", io -> delta(LOOPS, io.in(a), io.out(b), io.out(d)));
        net.process("successor", io -> successor(LOOPS, io.in(b), io.out(c)));
        net.process("consume", io -> consume(LOOPS, io.in(d)));
        return net;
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

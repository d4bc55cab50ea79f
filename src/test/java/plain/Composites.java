package plain;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.ChannelOutputInt;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.One2OneChannelInt;
import org.jcsp.lang.Parallel;
import org.jcsp.lang.ProcessManager;
import org.jcsp.plugNplay.Delta;
import org.jcsp.plugNplay.Deparaplex;
import org.jcsp.plugNplay.Fibonacci;
import org.jcsp.plugNplay.FixedDelay;
import org.jcsp.plugNplay.Integrate;
import org.jcsp.plugNplay.Merge;
import org.jcsp.plugNplay.Mult;
import org.jcsp.plugNplay.Numbers;
import org.jcsp.plugNplay.Pairs;
import org.jcsp.plugNplay.Paraplex;
import org.jcsp.plugNplay.Prefix;
import org.jcsp.plugNplay.Regular;
import org.jcsp.plugNplay.Squares;
import org.jcsp.plugNplay.Times;
import org.jcsp.plugNplay.ints.FibonacciInt;
import org.jcsp.plugNplay.ints.NumbersInt;
import org.jcsp.plugNplay.ints.SquaresInt;
import org.jcsp.util.InfiniteBuffer;

/** The first outputs of plugNplay's composite processes. */
final class Composites {
    private static final int OUTPUTS = 15;

    private Composites() {}

    static Object all() {
        return List.of(
                of(Numbers::new),
                of(Squares::new),
                of(Fibonacci::new),
                of(out -> new Regular(out, 3, 1)),
                of(Composites::pipeline),
                of(Composites::hamming),
                of(Composites::multiplexed),
                ofInts(NumbersInt::new),
                ofInts(SquaresInt::new),
                ofInts(FibonacciInt::new));
    }

    private static CSProcess pipeline(ChannelOutput<Object> out) {
        One2OneChannel<Object>[] c = Channel.one2oneArray(3);
        return new Parallel(new CSProcess[] {
            new Squares(c[0].out()),
            new Integrate(c[0].in(), c[1].out()),
            new FixedDelay(1, c[1].in(), c[2].out()),
            new Pairs(c[2].in(), out)
        });
    }

    private static CSProcess hamming(ChannelOutput<Object> out) {
        One2OneChannel<Object>[] c = Channel.one2oneArray(8, new InfiniteBuffer<>());
        return new Parallel(new CSProcess[] {
            new Prefix(1, c[7].in(), c[0].out()),
            new Delta(c[0].in(), new ChannelOutput<?>[] {out, c[1].out(), c[2].out(), c[3].out()}),
            new Mult(2, c[1].in(), c[4].out()),
            new Mult(3, c[2].in(), c[5].out()),
            new Mult(5, c[3].in(), c[6].out()),
            new Merge(new ChannelInput<?>[] {c[4].in(), c[5].in(), c[6].in()}, c[7].out())
        });
    }

    private static CSProcess multiplexed(ChannelOutput<Object> out) {
        One2OneChannel<Object>[] c = Channel.one2oneArray(5);
        return new Parallel(new CSProcess[] {
            new Numbers(c[0].out()),
            new Fibonacci(c[1].out()),
            new Paraplex(new ChannelInput<?>[] {c[0].in(), c[1].in()}, c[2].out()),
            new Deparaplex(c[2].in(), new ChannelOutput<?>[] {c[3].out(), c[4].out()}),
            new Times(c[3].in(), c[4].in(), out)
        });
    }

    private static Object of(Function<ChannelOutput<Object>, CSProcess> source) {
        One2OneChannel<Object> channel = Channel.one2one();
        new ProcessManager(source.apply(channel.out())).start();
        return Stream.generate(channel.in()::read).limit(OUTPUTS).toList();
    }

    private static Object ofInts(Function<ChannelOutputInt, CSProcess> source) {
        One2OneChannelInt channel = Channel.one2oneInt();
        new ProcessManager(source.apply(channel.out())).start();
        return IntStream.generate(channel.in()::read).limit(OUTPUTS).boxed().toList();
    }
}

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import dev.fourlink.csp.Timer;
import java.time.Duration;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * Commstime, occam's benchmark: a ring that counts, at four communications a number.
 *
 * <pre>
 *      ┌────────┐  a  ┌───────┐  d  ┌─────────┐
 *   ┌─►│ prefix ├────►│ delta ├────►│ consume │
 *   │  └────────┘     └───┬───┘     └─────────┘
 * c │     ┌───────────┐   │ b
 *   └─────┤ successor │◄──┘
 *         └───────────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/Commstime.java --grid single --chip t800}, and then live.
 */
public final class Commstime {
    private static final int LOOPS = 20_000;

    private Commstime() {}

    public static Network network() {
        var net = new Network("commstime");
        Chan<Integer> a = net.channel("a");
        Chan<Integer> b = net.channel("b");
        Chan<Integer> c = net.channel("c");
        Chan<Integer> d = net.channel("d");
        net.daemon("prefix", io -> prefix(0, io.in(c), io.out(a)));
        net.daemon("delta", io -> delta(io.in(a), io.out(b), io.out(d)));
        net.daemon("successor", io -> successor(io.in(b), io.out(c)));
        net.process("consume", io -> consume(io.in(d)));
        return net;
    }

    /** Sends one number, and then copies. */
    static CSProcess prefix(int first, ChannelInput<Integer> in, ChannelOutput<Integer> out) {
        return () -> {
            out.write(first);
            while (true) {
                out.write(in.read());
            }
        };
    }

    /** Copies to both outputs in parallel. */
    static CSProcess delta(ChannelInput<Integer> in, ChannelOutput<Integer> left, ChannelOutput<Integer> right) {
        return () -> {
            while (true) {
                int n = in.read();
                new Par(() -> left.write(n), () -> right.write(n)).run();
            }
        };
    }

    /** Adds one. */
    static CSProcess successor(ChannelInput<Integer> in, ChannelOutput<Integer> out) {
        return () -> {
            while (true) {
                out.write(in.read() + 1);
            }
        };
    }

    /** Times the loops. */
    static CSProcess consume(ChannelInput<Integer> in) {
        return () -> {
            var timer = new Timer();
            int last = in.read();
            Duration start = timer.now();
            for (int i = 0; i < LOOPS; i++) {
                last = in.read();
            }
            System.out.println(last + " loops, " + timer.now().minus(start).toNanos() / LOOPS + " ns each");
        };
    }
}

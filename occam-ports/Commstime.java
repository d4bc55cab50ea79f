import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import java.time.Duration;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInputInt;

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
        IntChan a = net.intChannel("a");
        IntChan b = net.intChannel("b");
        IntChan c = net.intChannel("c");
        IntChan d = net.intChannel("d");
        net.daemon("prefix", io -> Plugs.prefix(0, io.in(c), io.out(a)));
        net.daemon("delta", io -> Plugs.delta(io.in(a), io.out(b), io.out(d)));
        net.daemon("successor", io -> Plugs.successor(io.in(b), io.out(c)));
        net.process("consume", io -> consume(io.in(d)));
        return net;
    }

    /** Times the loops. */
    static CSProcess consume(ChannelInputInt in) {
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

import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;

/**
 * The Fibonacci numbers, by feeding the sums of neighbouring pairs back behind 0 and 1.
 *
 * <pre>
 *      ┌──────────┐ a ┌──────────┐ b ┌───────┐ out ┌───────┐
 *   ┌─►│ prefix 1 ├──►│ prefix 0 ├──►│ delta ├────►│ print │
 *   │  └──────────┘   └──────────┘   └───┬───┘     └───────┘
 * d │            ┌───────┐               │ c
 *   └────────────┤ pairs │◄──────────────┘
 *                └───────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/Fibonacci.java}. {@code pairs} is the subnetwork of Squares.java.
 */
public final class Fibonacci {
    private Fibonacci() {}

    public static Network network() {
        var net = new Network("fibonacci");
        IntChan a = net.intChannel("a");
        IntChan b = net.intChannel("b");
        IntChan c = net.intChannel("c");
        IntChan d = net.intChannel("d");
        IntChan out = net.intChannel("out");
        net.daemon("prefix-1", io -> Plugs.prefix(1, io.in(d), io.out(a)));
        net.daemon("prefix-0", io -> Plugs.prefix(0, io.in(a), io.out(b)));
        net.daemon("delta", io -> Plugs.delta(io.in(b), io.out(out), io.out(c)));
        Squares.pairs(net.subnetwork("pairs"), c, d);
        net.process("print", io -> Plugs.print(12, io.in(out)));
        return net;
    }
}

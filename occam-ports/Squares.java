import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;

/**
 * The squares, with no multiplication: each is the sum of two neighbouring triangular numbers.
 *
 * <pre>
 *   ┌─────────┐ 0 1 2 3 ┌───────────┐ 0 1 3 6 ┌───────┐ 1 4 9 ┌───────┐
 *   │ numbers ├────────►│ integrate ├────────►│ pairs ├──────►│ print │
 *   └─────────┘         └───────────┘         └───────┘       └───────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/Squares.java --grid mesh:2x2}.
 */
public final class Squares {
    private Squares() {}

    public static Network network() {
        var net = new Network("squares");
        IntChan naturals = net.intChannel("naturals");
        IntChan sums = net.intChannel("sums");
        IntChan squares = net.intChannel("squares");
        numbers(net.subnetwork("numbers"), naturals);
        integrate(net.subnetwork("integrate"), naturals, sums);
        pairs(net.subnetwork("pairs"), sums, squares);
        net.process("print", io -> Plugs.print(10, io.in(squares)));
        return net;
    }

    /** Counts from 0: {@code prefix 0 ─► delta ─► successor}, in a ring. */
    static void numbers(Network net, IntChan out) {
        IntChan a = net.intChannel("a");
        IntChan b = net.intChannel("b");
        IntChan c = net.intChannel("c");
        net.daemon("prefix", io -> Plugs.prefix(0, io.in(c), io.out(a)));
        net.daemon("delta", io -> Plugs.delta(io.in(a), io.out(out), io.out(b)));
        net.daemon("successor", io -> Plugs.successor(io.in(b), io.out(c)));
    }

    /** Sends running totals: {@code plus ─► delta ─► prefix 0}, in a ring. */
    static void integrate(Network net, IntChan in, IntChan out) {
        IntChan a = net.intChannel("a");
        IntChan b = net.intChannel("b");
        IntChan c = net.intChannel("c");
        net.daemon("plus", io -> Plugs.plus(io.in(in), io.in(c), io.out(a)));
        net.daemon("delta", io -> Plugs.delta(io.in(a), io.out(out), io.out(b)));
        net.daemon("prefix", io -> Plugs.prefix(0, io.in(b), io.out(c)));
    }

    /** Adds each number to the next: {@code delta ═► plus}, with a tail on one of the two ways. */
    static void pairs(Network net, IntChan in, IntChan out) {
        IntChan a = net.intChannel("a");
        IntChan b = net.intChannel("b");
        IntChan c = net.intChannel("c");
        net.daemon("delta", io -> Plugs.delta(io.in(in), io.out(a), io.out(c)));
        net.daemon("tail", io -> Plugs.tail(io.in(a), io.out(b)));
        net.daemon("plus", io -> Plugs.plus(io.in(b), io.in(c), io.out(out)));
    }
}

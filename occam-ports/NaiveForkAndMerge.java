import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.util.List;

/**
 * Chandy and Misra's second deadlock (1978, figure 3), which needs no cycle of jobs. y waits for B, whose next job is
 * behind those that A has no room for.
 *
 * <pre>
 *         ┌──►│ A ├───┐
 *   │ x ├─┤           ├──►│ y ├──►│ sink │
 *         └──►│ B ├───┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/NaiveForkAndMerge.java}. The same network, as
 * {@code models/fork-and-merge.yaml}, finishes under TEXS.
 */
public final class NaiveForkAndMerge {
    private NaiveForkAndMerge() {}

    public static Network network() {
        var net = new Network("naive-fork-and-merge");
        IntChan toA = net.intChannel("x-A");
        IntChan toB = net.intChannel("x-B");
        IntChan fromA = net.intChannel("A-y");
        IntChan fromB = net.intChannel("B-y");
        IntChan done = net.intChannel("y-sink");
        net.process("x", io -> {
            var a = io.out(toA);
            var b = io.out(toB);
            return Naive.source(List.of(5, 6, 7, 8, 9), List.of(a, b, a, a, b));
        });
        net.daemon("A", io -> Naive.server(10, io.in(toA), List.of(io.out(fromA))));
        net.daemon("B", io -> Naive.server(1, io.in(toB), List.of(io.out(fromB))));
        net.daemon("y", io -> Naive.merge(0, io.in(fromA), io.in(fromB), io.out(done)));
        net.process("sink", io -> Plugs.print(5, io.in(done)));
        return net;
    }
}

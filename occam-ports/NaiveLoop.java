import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.util.List;

/**
 * Chandy and Misra's first deadlock (1978, figure 2). P waits for a job on L2, where only its own output could put one.
 *
 * <pre>
 *   ┌────────┐ L1 ┌───┐   ┌───┐   ┌──────┐
 *   │ source ├───►│ P ├──►│ Q ├──►│ sink │
 *   └────────┘    └───┘   └─┬─┘   └──────┘
 *                   ▲   L2  │
 *                   └───────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/NaiveLoop.java}. The same network, as {@code models/merge-in-loop.yaml},
 * finishes under TEXS.
 */
public final class NaiveLoop {
    private NaiveLoop() {}

    public static Network network() {
        var net = new Network("naive-loop");
        IntChan l1 = net.intChannel("L1");
        IntChan l2 = net.intChannel("L2");
        IntChan onward = net.intChannel("P-Q");
        IntChan done = net.intChannel("Q-sink");
        net.process("source", io -> Naive.source(List.of(5, 10, 15, 20), List.of(io.out(l1))));
        net.daemon("P", io -> Naive.merge(1, io.in(l1), io.in(l2), io.out(onward)));
        net.daemon("Q", io -> Naive.server(2, io.in(onward), List.of(io.out(l2), io.out(done))));
        net.process("sink", io -> Plugs.print(4, io.in(done)));
        return net;
    }
}

import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;

/**
 * The sort pump: n cells sort n numbers in linear time. Each keeps the largest that it has seen, and passes the rest
 * on.
 *
 * <pre>
 *   ┌────────┐   ┌────────┐       ┌────────┐   ┌───────┐
 *   │ source ├──►│ cell-0 ├─► … ─►│ cell-7 ├──►│ print │
 *   └────────┘   └────────┘       └────────┘   └───────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/SortPump.java --grid line:10 --links direct}.
 */
public final class SortPump {
    /** Follows the last number, and flushes the cells. */
    private static final int END = -1;

    private SortPump() {}

    public static Network network() {
        int[] numbers = {31, 4, 15, 9, 26, 5, 35, 8};
        var net = new Network("sort-pump");
        IntChan first = net.intChannel("pipe-0");
        net.process("source", io -> source(numbers, io.out(first)));
        IntChan pipe = first;
        for (int i = 0; i < numbers.length; i++) {
            IntChan in = pipe;
            IntChan out = net.intChannel("pipe-" + (i + 1));
            net.daemon("cell-" + i, io -> cell(io.in(in), io.out(out)));
            pipe = out;
        }
        IntChan last = pipe;
        net.process("print", io -> Plugs.print(numbers.length, io.in(last)));
        return net;
    }

    static CSProcess source(int[] numbers, ChannelOutputInt out) {
        return () -> {
            for (int number : numbers) {
                out.write(number);
            }
            out.write(END);
        };
    }

    /** One pass of a bubble sort. */
    static CSProcess cell(ChannelInputInt in, ChannelOutputInt out) {
        return () -> {
            int largest = in.read();
            for (int next = in.read(); next != END; next = in.read()) {
                out.write(Math.min(largest, next));
                largest = Math.max(largest, next);
            }
            out.write(largest);
            out.write(END);
        };
    }
}

import dev.fourlink.csp.Par;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;

/**
 * The small parts from which the other ports are plugged together. Each runs for ever.
 *
 * <pre>
 *   ─►[prefix n]─►    ─►[successor]─►    ─►[tail]─►    ─►[delta]═►    ═►[plus]─►
 * </pre>
 */
final class Plugs {
    private Plugs() {}

    /** Sends one number, and then copies. */
    static CSProcess prefix(int first, ChannelInputInt in, ChannelOutputInt out) {
        return () -> {
            out.write(first);
            copy(in, out);
        };
    }

    /** Drops one number, and then copies. */
    static CSProcess tail(ChannelInputInt in, ChannelOutputInt out) {
        return () -> {
            in.read();
            copy(in, out);
        };
    }

    /** Adds one. */
    static CSProcess successor(ChannelInputInt in, ChannelOutputInt out) {
        return () -> {
            while (true) {
                out.write(in.read() + 1);
            }
        };
    }

    /** Copies to both outputs in parallel. */
    static CSProcess delta(ChannelInputInt in, ChannelOutputInt left, ChannelOutputInt right) {
        return () -> {
            while (true) {
                int n = in.read();
                new Par(() -> left.write(n), () -> right.write(n)).run();
            }
        };
    }

    /** Reads both inputs in parallel, and sends their sum. */
    static CSProcess plus(ChannelInputInt left, ChannelInputInt right, ChannelOutputInt out) {
        return () -> {
            var terms = new int[2];
            var both = new Par(() -> terms[0] = left.read(), () -> terms[1] = right.read());
            while (true) {
                both.run();
                out.write(terms[0] + terms[1]);
            }
        };
    }

    /** Prints this many numbers, and ends. */
    static CSProcess print(int count, ChannelInputInt in) {
        return () -> {
            for (int i = 0; i < count; i++) {
                System.out.println(in.read());
            }
        };
    }

    private static void copy(ChannelInputInt in, ChannelOutputInt out) {
        while (true) {
            out.write(in.read());
        }
    }
}

import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;

/** The course's lesson on proof: an office that never deadlocks, and yet may never answer. */
public final class Office {
    private static final int REFERRED_BACK = -1;

    private Office() {}

    public static Network network() {
        var net = new Network("office");
        IntChan claims = net.intChannel("claims");
        IntChan answers = net.intChannel("answers");
        IntChan up = net.intChannel("up");
        IntChan down = net.intChannel("down");
        net.process("customer", io -> {
            var out = io.out(claims);
            var in = io.in(answers);
            return () -> customer(out, in);
        });
        net.process("clerk", io -> {
            var fromCustomer = io.in(claims);
            var toCustomer = io.out(answers);
            var toManager = io.out(up);
            var fromManager = io.in(down);
            return () -> clerk(fromCustomer, toCustomer, toManager, fromManager);
        });
        net.process("manager", io -> {
            var in = io.in(up);
            var out = io.out(down);
            return () -> manager(in, out);
        });
        return net;
    }

    static void customer(ChannelOutputInt claims, ChannelInputInt answers) {
        for (int amount = 50; ; amount = amount == 50 ? 500 : 50) {
            claims.write(amount);
            answers.read();
        }
    }

    static void clerk(ChannelInputInt claims, ChannelOutputInt answers, ChannelOutputInt up, ChannelInputInt down) {
        while (true) {
            int amount = claims.read();
            int paid = REFERRED_BACK;
            while (paid == REFERRED_BACK) {
                up.write(amount);
                paid = down.read();
            }
            answers.write(paid);
        }
    }

    static void manager(ChannelInputInt up, ChannelOutputInt down) {
        while (true) {
            int amount = up.read();
            down.write(amount <= 100 ? amount : REFERRED_BACK);
        }
    }
}

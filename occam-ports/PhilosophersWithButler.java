import dev.fourlink.csp.Alt;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import org.jcsp.lang.AltingChannelInputInt;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelOutputInt;

/**
 * The dining philosophers, with a butler who seats at most four; so one of them can always get two forks.
 *
 * <pre>
 *   phil-0 ─┬─ sit ──►┌────────┐
 *     …     │         │ butler │     with the forks of Philosophers.java
 *   phil-4 ─┴─ rise ─►└────────┘
 * </pre>
 *
 * Try {@code bin/fourlink check occam-ports/PhilosophersWithButler.java}. An argument gives the number of meals.
 */
public final class PhilosophersWithButler {
    private PhilosophersWithButler() {}

    public static Network network(String[] arguments) {
        int meals = arguments.length == 0 ? 1 : Integer.parseInt(arguments[0]);
        var net = new Network("philosophers-with-butler");
        IntChan sit = net.intChannel("sit", ChanOptions.rendezvous().sharedWriters());
        IntChan rise = net.intChannel("rise", ChanOptions.rendezvous().sharedWriters());
        Philosophers.table(net, (io, meal) -> Philosophers.repeat(meals, seated(io.out(sit), meal, io.out(rise))));
        net.daemon("butler", io -> butler(io.in(sit), io.in(rise)));
        return net;
    }

    /** Asks for a seat before the meal, and gives it up after. */
    static CSProcess seated(ChannelOutputInt sit, CSProcess meal, ChannelOutputInt rise) {
        return () -> {
            sit.write(1);
            meal.run();
            rise.write(1);
        };
    }

    /** Lets anyone rise, but keeps one seat empty. */
    static CSProcess butler(AltingChannelInputInt sit, AltingChannelInputInt rise) {
        var either = new Alt(sit, rise);
        return () -> {
            int seated = 0;
            while (true) {
                seated += either.fairSelect(seated < Philosophers.SEATS - 1, true) == 0 ? sit.read() : -rise.read();
            }
        };
    }
}

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.BiFunction;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelOutput;

/**
 * Dijkstra's five dining philosophers. Each picks up the fork on the left, and then the one on the right; so if all
 * pick up one, all starve.
 *
 * <pre>
 *        left-0         right-0            left-1         right-1
 *   … ◄──────── phil-0 ────────► fork-1 ◄──────── phil-1 ────────► … and round to fork-0
 * </pre>
 *
 * Try {@code bin/fourlink check occam-ports/Philosophers.java}, and {@code run} with {@code --grid ring:5}. An argument
 * gives the number of meals.
 */
public final class Philosophers {
    static final int SEATS = 5;

    /** All that a philosopher says to a fork. */
    enum Hand {
        PICK_UP,
        PUT_DOWN
    }

    private Philosophers() {}

    public static Network network(String[] arguments) {
        int meals = arguments.length == 0 ? 1 : Integer.parseInt(arguments[0]);
        var net = new Network("philosophers");
        table(net, (_, meal) -> repeat(meals, meal));
        return net;
    }

    /** Lays the table. {@code life} makes a philosopher, given its own {@code Io} and what one meal is. */
    static void table(Network net, BiFunction<Io, CSProcess, CSProcess> life) {
        var left = new ArrayList<Chan<Hand>>();
        var right = new ArrayList<Chan<Hand>>();
        for (int i = 0; i < SEATS; i++) {
            left.add(net.channel("left-" + i));
            right.add(net.channel("right-" + i));
        }
        for (int i = 0; i < SEATS; i++) {
            int seat = i;
            net.process(
                    "phil-" + seat, io -> life.apply(io, meal(seat, io.out(left.get(seat)), io.out(right.get(seat)))));
            net.daemon("fork-" + seat, io -> fork(io.in(left.get(seat)), io.in(right.get((seat + SEATS - 1) % SEATS))));
        }
    }

    /** Takes both forks, eats, and puts them back. */
    static CSProcess meal(int seat, ChannelOutput<Hand> left, ChannelOutput<Hand> right) {
        return () -> {
            left.write(Hand.PICK_UP);
            right.write(Hand.PICK_UP);
            Cpu.work(Duration.ofMillis(1));
            System.out.println("phil-" + seat + " has eaten");
            left.write(Hand.PUT_DOWN);
            right.write(Hand.PUT_DOWN);
        };
    }

    /** Is picked up from either side, and then put down from the same. */
    static CSProcess fork(AltingChannelInput<Hand> one, AltingChannelInput<Hand> other) {
        var either = new Alt(one, other);
        return () -> {
            while (true) {
                AltingChannelInput<Hand> holder = either.fairSelect() == 0 ? one : other;
                holder.read();
                holder.read();
            }
        };
    }

    static CSProcess repeat(int times, CSProcess body) {
        return () -> {
            for (int i = 0; i < times; i++) {
                body.run();
            }
        };
    }
}

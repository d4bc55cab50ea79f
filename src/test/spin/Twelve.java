import org.jcsp.lang.Any2OneChannelInt;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;
import org.jcsp.lang.Parallel;

/** Twelve endless philosophers, one of them left-handed. It is the same model as twelve.pml. */
public final class Twelve {
    private static final int SEATS = 12;

    private Twelve() {}

    public static void main(String[] arguments) {
        Any2OneChannelInt[] up = Channel.any2oneIntArray(SEATS);
        Any2OneChannelInt[] down = Channel.any2oneIntArray(SEATS);
        var table = new Parallel();
        for (int seat = 0; seat < SEATS; seat++) {
            int first = seat == 0 ? 1 : seat;
            int second = seat == 0 ? 0 : (seat + 1) % SEATS;
            int own = seat;
            table.addProcess(
                    () -> philosopher(up[first].out(), up[second].out(), down[first].out(), down[second].out()));
            table.addProcess(() -> fork(up[own].in(), down[own].in()));
        }
        table.run();
    }

    private static void philosopher(ChannelOutputInt... inTurn) {
        while (true) {
            for (ChannelOutputInt hand : inTurn) {
                hand.write(0);
            }
        }
    }

    private static void fork(ChannelInputInt up, ChannelInputInt down) {
        while (true) {
            up.read();
            down.read();
        }
    }
}

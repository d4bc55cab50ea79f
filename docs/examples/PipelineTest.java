import dev.fourlink.check.Checker;
import dev.fourlink.check.Schedule;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.machine.Machine;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** A pipeline that squares three numbers is free of deadlock, wherever and however it runs. */
class PipelineTest {
    private static final int NUMBERS = 3;

    /** A run throws if it deadlocks, or if a process fails. */
    @Property(tries = 50, seed = "1")
    void onEveryMachine(@ForAll Grid grid, @ForAll Chip chip, @ForAll Placement placement) {
        Machine.virtual(grid, chip).withPlacement(placement).run(pipeline());
    }

    @Property(tries = 50, seed = "1")
    void underEverySchedule(@ForAll Schedule schedule) {
        Checker.standard().withSchedule(schedule).check(pipeline()).assertNoFault();
    }

    private static Network pipeline() {
        Network net = new Network("pipeline");
        Chan<Integer> numbers = net.channel("numbers");
        Chan<Integer> squares = net.channel("squares");
        net.process("source", io -> {
            ChannelOutput<Integer> out = io.out(numbers);
            return () -> {
                for (int n = 1; n <= NUMBERS; n++) {
                    out.write(n);
                }
            };
        });
        net.daemon("squarer", io -> {
            ChannelInput<Integer> in = io.in(numbers);
            ChannelOutput<Integer> out = io.out(squares);
            return () -> {
                while (true) {
                    int n = in.read();
                    out.write(n * n);
                }
            };
        });
        net.process("sink", io -> {
            ChannelInput<Integer> in = io.in(squares);
            return () -> {
                for (int n = 1; n <= NUMBERS; n++) {
                    int square = in.read();
                    if (square != n * n) {
                        throw new AssertionError(square + " is not the square of " + n);
                    }
                }
            };
        });
        return net;
    }
}

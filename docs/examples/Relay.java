import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;

/** The course's lesson on placement: six runners pass a baton round a ring. It is meant for {@code mesh:2x3}. */
public final class Relay {
    private static final int RUNNERS = 6;
    private static final int LAPS = 20;

    private Relay() {}

    public static Network network() {
        var net = new Network("relay");
        List<IntChan> legs = IntStream.range(0, RUNNERS)
                .mapToObj(leg -> net.intChannel("leg-" + leg))
                .toList();
        int[] processors = {0, 1, 2, 3, 4, 5};
        for (int i = 0; i < RUNNERS; i++) {
            int runner = i;
            net.process("runner-" + runner, io -> {
                        var in = io.in(legs.get(runner));
                        var out = io.out(legs.get((runner + 1) % RUNNERS));
                        return () -> run(runner == 0, in, out);
                    })
                    .on(processors[runner]);
        }
        return net;
    }

    static void run(boolean starts, ChannelInputInt in, ChannelOutputInt out) {
        for (int lap = 0; lap < LAPS; lap++) {
            int baton = starts ? lap : in.read();
            Cpu.work(Duration.ofNanos(20_000));
            out.write(baton);
            if (starts) {
                in.read();
            }
        }
    }
}

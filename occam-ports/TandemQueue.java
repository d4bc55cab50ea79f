import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * Chandy and Misra's tandem (1978, section 2.1), with Tay and Teo's ending. No process knows the time but from the
 * stamps that it reads.
 *
 * <pre>
 *   ┌────────┐   ┌────┐   ┌────┐   ┌────┐   ┌────┐   ┌──────┐
 *   │ source ├──►│ s1 ├──►│ s2 ├──►│ s3 ├──►│ s4 ├──►│ sink │
 *   └────────┘   └────┘   └────┘   └────┘   └────┘   └──────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/TandemQueue.java --grid line:6 --links direct}, and then {@code --grid
 * single}.
 */
public final class TandemQueue {
    static final int STATIONS = 4;
    static final double MEAN_INTERVAL = 1;
    static final double MEAN_SERVICE = 0.8;

    private static final Duration STEP = Duration.ofNanos(600_000);

    /** The PROTOCOL of a line. */
    sealed interface Arrival {}

    record Job(double time) implements Arrival {}

    /** The last message on a line. It gathers the stations' reports as it goes. */
    record PseudoArrival(List<String> reports) implements Arrival {}

    private TandemQueue() {}

    public static Network network() {
        return reportingTo(System.out::println);
    }

    static Network reportingTo(Consumer<String> screen) {
        return network(
                "tandem-queue", name -> new Queueing.Station(name, MEAN_SERVICE), time -> time <= Queueing.END, screen);
    }

    /** The run goes on for as long as times are {@code early} enough. */
    static Network network(
            String title, Function<String, Queueing.Server> servers, DoublePredicate early, Consumer<String> screen) {
        var net = new Network(title);
        Chan<Arrival> first = net.channel("line-0");
        net.process("source", io -> source(early, io.out(first)));
        Chan<Arrival> line = first;
        for (int i = 1; i <= STATIONS; i++) {
            String name = "s" + i;
            Chan<Arrival> in = line;
            Chan<Arrival> out = net.channel("line-" + i);
            net.process(name, io -> station(servers.apply(name), early, io.in(in), io.out(out)));
            line = out;
        }
        Chan<Arrival> last = line;
        net.process("sink", io -> sink(io.in(last), screen));
        return net;
    }

    static CSProcess source(DoublePredicate early, ChannelOutput<Arrival> out) {
        return () -> {
            DoubleSupplier interval = Queueing.exponential("source", MEAN_INTERVAL);
            for (double time = interval.getAsDouble(); early.test(time); time += interval.getAsDouble()) {
                Cpu.work(STEP);
                out.write(new Job(time));
            }
            out.write(new PseudoArrival(List.of()));
        };
    }

    /** Once past the end it sends no more jobs, but reads on, or its neighbour would block for ever. */
    static CSProcess station(
            Queueing.Server station, DoublePredicate early, ChannelInput<Arrival> in, ChannelOutput<Arrival> out) {
        return () -> {
            while (true) {
                switch (in.read()) {
                    case Job(double time) -> {
                        Cpu.work(STEP);
                        double departure = station.serve(time);
                        if (early.test(departure)) {
                            out.write(new Job(departure));
                        }
                    }
                    case PseudoArrival(List<String> reports) -> {
                        out.write(new PseudoArrival(Stream.concat(reports.stream(), Stream.of(station.report()))
                                .toList()));
                        return;
                    }
                }
            }
        };
    }

    static CSProcess sink(ChannelInput<Arrival> in, Consumer<String> screen) {
        return () -> {
            while (true) {
                if (in.read() instanceof PseudoArrival(List<String> reports)) {
                    reports.forEach(screen);
                    return;
                }
            }
        };
    }
}

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;

/** The course's lesson on the tandem: a line of queues, simulated by processes that share no clock. */
public final class Laundry {
    private static final int LOADS = 4;

    private Laundry() {}

    public static Network network() {
        var net = new Network("laundry");
        Chan<Double> dirty = net.channel("dirty");
        net.process("door", io -> {
            var out = io.out(dirty);
            return () -> {
                for (int load = 0; load < LOADS; load++) {
                    out.write(10.0 * load);
                }
            };
        });
        Chan<Double> washed = station(net, "washer", 30, dirty);
        Chan<Double> done = station(net, "dryer", 20, washed);
        net.process("basket", io -> {
            var in = io.in(done);
            return () -> {
                for (int load = 0; load < LOADS; load++) {
                    System.out.println("a load is ready at minute " + in.read());
                }
            };
        });
        return net;
    }

    /** Adds a machine that takes this many minutes for each load, and returns the channel that leaves it. */
    static Chan<Double> station(Network net, String name, double minutes, Chan<Double> arrivals) {
        Chan<Double> departures = net.channel("from " + name);
        net.process(name, io -> {
            var in = io.in(arrivals);
            var out = io.out(departures);
            return () -> {
                double freeAt = 0;
                for (int load = 0; load < LOADS; load++) {
                    freeAt = Math.max(in.read(), freeAt) + minutes;
                    out.write(freeAt);
                }
            };
        });
        return departures;
    }
}

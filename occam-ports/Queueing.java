import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** What the two simulators share: random times, and the sums of a server that takes jobs in order. */
final class Queueing {
    /** The end of simulated time. */
    static final double END = 1_000;

    private Queueing() {}

    /** The same series whenever the name is the same. */
    static DoubleSupplier exponential(String name, double mean) {
        var random = new Random(name.hashCode());
        return () -> -mean * StrictMath.log(1 - random.nextDouble());
    }

    /** A server's local variables. */
    static final class Station {
        private final String name;
        private final DoubleSupplier service;
        private double free;
        private long served;
        private double timeSpent;

        Station(String name, double meanService) {
            this.name = name;
            service = exponential(name, meanService);
        }

        /** Returns when the job leaves. It is counted if that is not beyond the end. */
        double serve(double arrival) {
            free = Math.max(arrival, free) + service.getAsDouble();
            if (free <= END) {
                served++;
                timeSpent += free - arrival;
            }
            return free;
        }

        String report() {
            return String.format(Locale.ROOT, "%s served %d, in %.9f on average", name, served, timeSpent / served);
        }
    }
}

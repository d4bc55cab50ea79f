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

    /** What a server makes of a job. */
    interface Server {
        /** Returns when the job leaves. */
        double serve(double arrival);

        String report();
    }

    /** A server that keeps no figures, for a run with no end. */
    static final class EndlessStation implements Server {
        private final DoubleSupplier service;
        private double free;

        EndlessStation(String name, double meanService) {
            service = exponential(name, meanService);
        }

        @Override
        public double serve(double arrival) {
            free = Math.max(arrival, free) + service.getAsDouble();
            return free;
        }

        @Override
        public String report() {
            return "";
        }
    }

    /** A server's local variables. */
    static final class Station implements Server {
        private final String name;
        private final DoubleSupplier service;
        private double free;
        private long served;
        private double timeSpent;

        Station(String name, double meanService) {
            this.name = name;
            service = exponential(name, meanService);
        }

        /** The job is counted if it does not leave beyond the end. */
        @Override
        public double serve(double arrival) {
            free = Math.max(arrival, free) + service.getAsDouble();
            if (free <= END) {
                served++;
                timeSpent += free - arrival;
            }
            return free;
        }

        @Override
        public String report() {
            return String.format(Locale.ROOT, "%s served %d, in %.9f on average", name, served, timeSpent / served);
        }
    }
}

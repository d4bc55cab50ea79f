import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Spawn;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;

/**
 * The sieve of Eratosthenes, as a pipeline that grows a filter for each prime that it finds.
 *
 * <pre>
 *   ┌───────┐   ┌──────────┐   ┌──────────┐       ┌───────┐
 *   │ count ├──►│ filter-2 ├──►│ filter-3 ├─► … ─►│ sieve │
 *   └───────┘   └──────────┘   └──────────┘       └───────┘
 * </pre>
 *
 * Try {@code bin/fourlink run occam-ports/Sieve.java --grid ring:4 -- 100}. An argument gives the number of primes.
 */
public final class Sieve {
    private Sieve() {}

    public static Network network(String[] arguments) {
        int primes = arguments.length == 0 ? 10 : Integer.parseInt(arguments[0]);
        var net = new Network("sieve");
        IntChan numbers = net.intChannel("numbers");
        net.daemon("count", io -> count(io.out(numbers)));
        net.process("sieve", io -> sieve(primes, io.in(numbers)));
        return net;
    }

    /** Counts from 2. */
    static CSProcess count(ChannelOutputInt out) {
        return () -> {
            for (int n = 2; ; n++) {
                out.write(n);
            }
        };
    }

    /**
     * Whatever reaches it is prime. It then hands its input to a new filter, on the next processor, and reads from
     * that.
     */
    static CSProcess sieve(int primes, ChannelInputInt numbers) {
        return () -> {
            ChannelInputInt in = numbers;
            for (int found = 1; found <= primes; found++) {
                int prime = in.read();
                System.out.println(prime);
                Spawn.IntEnds rest = Spawn.intChannel("past-" + prime, ChanOptions.rendezvous());
                Spawn.daemon("filter-" + prime, found, filter(prime, in, rest.out()));
                in = rest.in();
            }
        };
    }

    /** Drops the multiples of one prime. */
    static CSProcess filter(int prime, ChannelInputInt in, ChannelOutputInt out) {
        return () -> {
            while (true) {
                int n = in.read();
                if (n % prime != 0) {
                    out.write(n);
                }
            }
        };
    }
}

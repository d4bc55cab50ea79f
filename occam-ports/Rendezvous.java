import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.time.Duration;

/**
 * Two processes and one channel. Whichever comes to it first waits for the other.
 *
 * <pre>
 *   ┌───────┐ loaves ┌──────┐
 *   │ baker ├───────►│ shop │
 *   └───────┘        └──────┘
 * </pre>
 */
public final class Rendezvous {
    private static final int LOAVES = 3;

    private Rendezvous() {}

    public static Network network() {
        var net = new Network("rendezvous");
        IntChan loaves = net.intChannel("loaves");
        net.process("baker", io -> {
            var out = io.out(loaves);
            return () -> {
                for (int loaf = 1; loaf <= LOAVES; loaf++) {
                    Cpu.work(Duration.ofMillis(2));
                    out.write(loaf);
                }
            };
        });
        net.process("shop", io -> {
            var in = io.in(loaves);
            return () -> {
                for (int sold = 0; sold < LOAVES; sold++) {
                    System.out.println("sold loaf " + in.read());
                    Cpu.work(Duration.ofMillis(5));
                }
            };
        });
        return net;
    }
}

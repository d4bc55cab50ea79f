import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A server that waits for either of two clients in an ALT. With the argument {@code pri} it always prefers the first;
 * otherwise it is fair.
 *
 * <pre>
 *   │ ann ├──►┌────────┐
 *             │ server │
 *   │ bob ├──►└────────┘
 * </pre>
 */
public final class Multiplexer {
    private static final List<String> CLIENTS = List.of("ann", "bob");
    private static final int REQUESTS = 3;

    private Multiplexer() {}

    public static Network network(String[] arguments) {
        boolean priority = List.of(arguments).contains("pri");
        var net = new Network("multiplexer");
        List<IntChan> lines =
                CLIENTS.stream().map(client -> net.intChannel("from " + client)).toList();
        IntStream.range(0, CLIENTS.size())
                .forEach(client -> net.process(CLIENTS.get(client), io -> {
                    var out = io.out(lines.get(client));
                    return () -> {
                        for (int request = 1; request <= REQUESTS; request++) {
                            out.write(request);
                        }
                    };
                }));
        net.process("server", io -> {
            var ins = lines.stream().map(io::in).toList();
            var alt = new Alt(ins);
            return () -> {
                for (int served = 0; served < REQUESTS * ins.size(); served++) {
                    Cpu.work(Duration.ofMillis(1));
                    int client = priority ? alt.priSelect() : alt.fairSelect();
                    System.out.println(
                            CLIENTS.get(client) + " " + ins.get(client).read());
                }
            };
        });
        return net;
    }
}

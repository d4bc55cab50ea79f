import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import java.time.Duration;
import java.util.List;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.ChannelOutput;

/** A server that ALTs over two clients and a time-out. Run it live, or with {@code --grid line:2}. */
public final class TimeoutServer {
    private static final int REQUESTS = 3;

    public static Network network() {
        Network net = new Network("timeout-server");
        Chan<String> ann = client(net, "ann", Duration.ofMillis(20));
        Chan<String> bob = client(net, "bob", Duration.ofMillis(250));

        net.process("server", io -> {
            List<AltingChannelInput<String>> clients = List.of(io.in(ann), io.in(bob));
            Timer idle = new Timer();
            idle.setTimeout(Duration.ofMillis(100)); // counted afresh at each selection
            Alt alt = new Alt(clients.get(0), clients.get(1), idle);
            return () -> {
                // Count requests, not time-outs: a slow client must not be left stuck in its write.
                int served = 0;
                while (served < clients.size() * REQUESTS) {
                    int chosen = alt.select();
                    if (chosen < clients.size()) {
                        // A selection moves no data, so read the chosen end next.
                        System.out.println("served " + clients.get(chosen).read());
                        served++;
                    } else {
                        System.out.println("idle: time for housekeeping");
                    }
                }
            };
        });
        return net;
    }

    /** Adds a client that pauses before each request, and returns its channel. */
    private static Chan<String> client(Network net, String name, Duration pause) {
        Chan<String> requests = net.channel(name);
        net.process(name, io -> {
            ChannelOutput<String> out = io.out(requests);
            return () -> {
                Timer timer = new Timer();
                for (int i = 1; i <= REQUESTS; i++) {
                    timer.sleep(pause);
                    out.write(name + " " + i);
                }
            };
        });
        return requests;
    }
}

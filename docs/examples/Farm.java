import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import java.time.Duration;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** A pipeline whose middle stage is a farm. Run it with {@code bin/fourlink run docs/examples/Farm.java}. */
public final class Farm {
    private static final int JOBS = 100;
    private static final int WORKERS = 4;

    public static Network network() {
        Network net = new Network("farm");
        // Whichever worker is free takes the next job, and all answer on one channel.
        Chan<Integer> jobs = net.channel("jobs", ChanOptions.rendezvous().sharedReaders());
        Chan<Long> squares = net.channel("squares", ChanOptions.rendezvous().sharedWriters());

        net.process("farmer", io -> {
            ChannelOutput<Integer> out = io.out(jobs);
            return () -> {
                for (int n = 1; n <= JOBS; n++) {
                    out.write(n);
                }
            };
        });

        // The run does not wait for daemons, so the workers need no signal to stop.
        for (int w = 0; w < WORKERS; w++) {
            net.daemon("worker-" + w, io -> {
                ChannelInput<Integer> in = io.in(jobs);
                ChannelOutput<Long> out = io.out(squares);
                return () -> {
                    while (true) {
                        long n = in.read();
                        Cpu.work(Duration.ofMillis(1));
                        out.write(n * n);
                    }
                };
            });
        }

        // The order of the answers varies, but their sum is always 338350.
        net.process("harvester", io -> {
            ChannelInput<Long> in = io.in(squares);
            return () -> {
                long total = 0;
                for (int i = 0; i < JOBS; i++) {
                    total += in.read();
                }
                System.out.println("total " + total);
            };
        });
        return net;
    }
}

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelInputInt;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.ChannelOutputInt;

/**
 * Nevison's restructured central server (1990, figure 4). Each server is a closed loop on one transfer, whose count
 * guards are the only synchronisation.
 *
 * <pre>
 *   ┌────┐ start ┌──────────┐  out  ┌───────┐  next   ┌────────┐
 *   │    ├──────►│          ├──────►│ queue ├────────►│ server ├─┐    three such loops:
 *   │ io │       │ transfer │       │       │◄────────┤        │ │    cpu, disk1, disk2
 *   │    │◄──────┤          │       └───────┘  ready  └────────┘ │
 *   └────┘results└──────────┘◄───────────── back ────────────────┘
 * </pre>
 *
 * The arguments are the number of processors, from 1 to 4, and of jobs. Try
 *
 * <pre>
 * bin/fourlink run occam-ports/CentralServer.java --grid occam-ports/central-server-wiring.yaml --links direct -- 4 8
 * </pre>
 */
public final class CentralServer {
    static final List<String> SERVERS = List.of("cpu", "disk1", "disk2");
    static final int CPU = 0;

    /** Each server's processor, for one to four of them. The transfer and the I/O node are on processor 0. */
    private static final int[][] PLACES = {{0, 0, 0}, {0, 1, 1}, {0, 1, 2}, {3, 1, 2}};

    private static final Duration SERVICE_STEP = Duration.ofNanos(600_000);
    private static final Duration ROUTING_STEP = Duration.ofNanos(300_000);

    /** The PROTOCOL of a loop. */
    sealed interface Message {}

    record Job(double time, int destination) implements Message {}

    /** Goes out empty behind the last job, and comes back with the server's report. */
    record Stop(String report) implements Message {}

    /** Every decision that depends on a time or a route, and the count guard. */
    interface Rules {
        boolean isEarlier(double time, double other);

        boolean isPastTheEnd(double time);

        /** Whether the transfer waits for a return from a loop that has this many jobs out. */
        default boolean awaits(int count) {
            return count > 0;
        }

        Queueing.Server server(String name);

        IntSupplier destinations(String server);
    }

    private static final class Simulating implements Rules {
        @Override
        public boolean isEarlier(double time, double other) {
            return time < other;
        }

        @Override
        public boolean isPastTheEnd(double time) {
            return time > Queueing.END;
        }

        @Override
        public Queueing.Server server(String name) {
            return new Queueing.Station(name, 1);
        }

        @Override
        public IntSupplier destinations(String server) {
            return CentralServer.destinations(server);
        }
    }

    private CentralServer() {}

    public static Network network(String[] arguments) {
        int processors = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1;
        int jobs = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 8;
        if (processors < 1 || processors > PLACES.length || jobs < 1) {
            throw new IllegalArgumentException("give from 1 to 4 processors, and at least 1 job");
        }
        return placed(processors, jobs, System.out::println);
    }

    static Network placed(int processors, int jobs, Consumer<String> screen) {
        return network("central-server", processors, jobs, new Simulating(), screen);
    }

    static Network network(String title, int processors, int jobs, Rules rules, Consumer<String> screen) {
        var net = new Network(title);
        var outs = new ArrayList<Chan<Message>>();
        var backs = new ArrayList<Chan<Message>>();
        for (String name : SERVERS) {
            int place = PLACES[processors - 1][outs.size()];
            Chan<Message> out = net.channel(name + "-out");
            Chan<Message> next = net.channel(name + "-next");
            IntChan ready = net.intChannel(name + "-ready");
            Chan<Message> back = net.channel(name + "-back");
            net.process(name + "-queue", io -> queue(io.in(out), io.in(ready), io.out(next)))
                    .highPriority()
                    .on(place);
            net.process(
                            name,
                            io -> server(
                                    rules.server(name),
                                    rules.destinations(name),
                                    io.out(ready),
                                    io.in(next),
                                    io.out(back)))
                    .on(place);
            outs.add(out);
            backs.add(back);
        }
        IntChan start = net.intChannel("start");
        Chan<String> results = net.channel("results");
        net.process(
                        "transfer",
                        io -> transfer(
                                rules,
                                io.in(start),
                                outs.stream().map(io::out).toList(),
                                backs.stream().map(io::in).toList(),
                                io.out(results)))
                .highPriority()
                .on(0);
        net.process("io", io -> inputOutput(jobs, io.out(start), io.in(results), screen))
                .on(0);
        return net;
    }

    /** Where a server's jobs go next: from the CPU to any server, and from a disk to the CPU. */
    static IntSupplier destinations(String server) {
        var random = new Random(1990);
        return server.equals(SERVERS.get(CPU)) ? () -> random.nextInt(SERVERS.size()) : () -> CPU;
    }

    static CSProcess inputOutput(
            int jobs, ChannelOutputInt start, ChannelInput<String> results, Consumer<String> screen) {
        return () -> {
            start.write(jobs);
            for (int i = 0; i < SERVERS.size(); i++) {
                screen.accept(results.read());
            }
        };
    }

    /** Releases the earliest job once it holds a return from every loop that has jobs out. */
    static CSProcess transfer(
            Rules rules,
            ChannelInputInt start,
            List<? extends ChannelOutput<Message>> out,
            List<AltingChannelInput<Message>> back,
            ChannelOutput<String> results) {
        var anyReturn = new Alt(back);
        return () -> {
            int[] count = new int[back.size()];
            Job[] held = new Job[back.size()];
            for (int jobs = start.read(); count[CPU] < jobs; count[CPU]++) {
                out.get(CPU).write(new Job(0, CPU));
            }
            while (true) {
                boolean[] guards = new boolean[back.size()];
                boolean waiting = false;
                int earliest = -1;
                for (int loop = 0; loop < guards.length; loop++) {
                    guards[loop] = rules.awaits(count[loop]) && held[loop] == null;
                    waiting |= guards[loop];
                    if (held[loop] != null && (earliest < 0 || rules.isEarlier(held[loop].time, held[earliest].time))) {
                        earliest = loop;
                    }
                }
                if (waiting) {
                    int loop = anyReturn.priSelect(guards);
                    held[loop] = (Job) back.get(loop).read();
                    count[loop]--;
                } else if (!rules.isPastTheEnd(held[earliest].time)) {
                    Job job = held[earliest];
                    held[earliest] = null;
                    Cpu.work(ROUTING_STEP);
                    count[job.destination]++;
                    out.get(job.destination).write(job);
                } else {
                    break;
                }
            }
            for (int loop = 0; loop < back.size(); loop++) {
                results.write(stop(out.get(loop), back.get(loop)));
            }
        };
    }

    private static String stop(ChannelOutput<Message> out, ChannelInput<Message> back) {
        out.write(new Stop(""));
        while (true) {
            if (back.read() instanceof Stop(String report)) {
                return report;
            }
        }
    }

    /** Always ready for the transfer. occam has no output guards, so the server asks for each job. */
    static CSProcess queue(AltingChannelInput<Message> in, AltingChannelInputInt ready, ChannelOutput<Message> next) {
        var either = new Alt(in, ready);
        return () -> {
            var waiting = new ArrayDeque<Message>();
            while (true) {
                if (either.priSelect(true, !waiting.isEmpty()) == 0) {
                    waiting.add(in.read());
                    continue;
                }
                ready.read();
                next.write(waiting.element());
                if (waiting.remove() instanceof Stop) {
                    return;
                }
            }
        };
    }

    static CSProcess server(
            Queueing.Server station,
            IntSupplier destination,
            ChannelOutputInt ready,
            ChannelInput<Message> next,
            ChannelOutput<Message> back) {
        return () -> {
            for (ready.write(1); next.read() instanceof Job job; ready.write(1)) {
                Cpu.work(SERVICE_STEP);
                back.write(new Job(station.serve(job.time), destination.getAsInt()));
            }
            back.write(new Stop(station.report()));
        };
    }
}

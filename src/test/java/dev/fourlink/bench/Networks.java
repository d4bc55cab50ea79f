package dev.fourlink.bench;

import dev.fourlink.Processes;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.CSProcess;

/** The benchmarks' networks, but for commstime. Each makes the number of communications that it is given. */
final class Networks {
    static final int WRITERS = 16;

    private Networks() {}

    static Network ring(int stages, int tokens, int communications) {
        var net = new Network("ring");
        List<Chan<Integer>> links = IntStream.range(0, stages)
                .mapToObj(stage -> net.<Integer>channel("c" + stage))
                .toList();
        int passes = communications / stages;
        for (int stage = 0; stage < stages; stage++) {
            boolean holdsOne = stage % (stages / tokens) == 0;
            net.process("p" + stage, Processes.between(links.get(stage), links.get((stage + 1) % stages), (in, out) -> {
                Integer token = 0;
                for (int i = 0; i < passes; i++) {
                    if (holdsOne) {
                        out.write(token);
                        token = in.read();
                    } else {
                        out.write(in.read());
                    }
                }
            }));
        }
        return net;
    }

    static Network alt(int communications) {
        var net = new Network("alt");
        List<Chan<Integer>> channels = IntStream.range(0, WRITERS)
                .mapToObj(writer -> net.<Integer>channel("c" + writer))
                .toList();
        net.process("reader", io -> {
            List<AltingChannelInput<Integer>> ins =
                    channels.stream().map(io::in).toList();
            var alt = new Alt(ins);
            return () -> {
                for (int i = 0; i < communications; i++) {
                    ins.get(alt.fairSelect()).read();
                }
            };
        });
        channels.forEach(
                channel -> net.process("writer of " + channel, Processes.counting(channel, communications / WRITERS)));
        return net;
    }

    static Network shared(int communications) {
        var net = new Network("shared");
        Chan<Integer> channel = net.channel("c", ChanOptions.rendezvous().sharedWriters());
        net.process("reader", discarding(channel, communications));
        IntStream.range(0, WRITERS)
                .forEach(writer ->
                        net.process("writer " + writer, Processes.counting(channel, communications / WRITERS)));
        return net;
    }

    static Network startAndJoin(int processes) {
        var net = new Network("start and join");
        net.process("parent", _ -> () -> {
            for (int i = 0; i < processes; i++) {
                new Par(() -> {}).run();
            }
        });
        return net;
    }

    /** Eight channels in a line, each with a buffer of 64. */
    static Network buffered(int communications) {
        var net = new Network("buffered");
        List<Chan<Integer>> links = IntStream.range(0, 8)
                .mapToObj(link -> net.<Integer>channel("c" + link, ChanOptions.buffered(64)))
                .toList();
        int count = communications / links.size();
        net.process("source", Processes.counting(links.getFirst(), count));
        for (int stage = 1; stage < links.size(); stage++) {
            net.process("p" + stage, Processes.between(links.get(stage - 1), links.get(stage), (in, out) -> {
                for (int i = 0; i < count; i++) {
                    out.write(in.read());
                }
            }));
        }
        net.process("sink", discarding(links.getLast(), count));
        return net;
    }

    static Network objects(int communications) {
        record Parcel(int number, double weight) {}
        var net = new Network("objects");
        Chan<Parcel> line = net.channel("line");
        net.process("writer", Processes.writing(line, out -> {
            for (int i = 0; i < communications; i++) {
                out.write(new Parcel(i, i / 2.0));
            }
        }));
        net.process("reader", Processes.reading(line, in -> {
            for (int i = 0; i < communications; i++) {
                if (in.read().number() != i) {
                    throw new IllegalStateException("parcel " + i + " was lost");
                }
            }
        }));
        return net;
    }

    static Network pairs(int count, int communications) {
        var net = new Network("pairs");
        for (int pair = 0; pair < count; pair++) {
            Chan<Integer> channel = net.channel("c" + pair);
            net.process("writer " + pair, Processes.counting(channel, communications / count));
            net.process("reader " + pair, discarding(channel, communications / count));
        }
        return net;
    }

    /** A pair whose processes both take threads, by using a thread-local. */
    static Network pairWithThreads(int communications) {
        var net = new Network("pair");
        var own = new ThreadLocal<Integer>();
        Chan<Integer> channel = net.channel("c");
        net.process("writer", Processes.writing(channel, out -> {
            own.set(0);
            for (int i = 0; i < communications; i++) {
                out.write(i);
            }
        }));
        net.process("reader", Processes.reading(channel, in -> {
            own.set(1);
            for (int i = 0; i < communications; i++) {
                in.read();
            }
        }));
        return net;
    }

    /** A writer and a reader, on these processors. */
    static Network pair(int writer, int reader, int communications) {
        var net = new Network("pair");
        Chan<Integer> channel = net.channel("c");
        net.process("writer", Processes.counting(channel, communications)).on(writer);
        net.process("reader", discarding(channel, communications)).on(reader);
        return net;
    }

    /** A farmer, eight workers and a harvester. A task is this many steps of real arithmetic. */
    static Network farm(int tasks, int steps) {
        var net = new Network("farm");
        Chan<Integer> work = net.channel("work", ChanOptions.rendezvous().sharedReaders());
        Chan<Integer> results = net.channel("results", ChanOptions.rendezvous().sharedWriters());
        net.process("farmer", Processes.counting(work, tasks));
        IntStream.range(0, 8)
                .forEach(worker -> net.daemon("worker " + worker, Processes.between(work, results, (in, out) -> {
                    while (true) {
                        out.write(scramble(in.read(), steps));
                    }
                })));
        net.process("harvester", discarding(results, tasks));
        return net;
    }

    /** A pair, beside a process that computes for as long as they run and never comes to the kernel. */
    static Network besideAHog(int communications) {
        var net = new Network("hog");
        var done = new AtomicBoolean();
        Chan<Integer> channel = net.channel("c");
        net.process("hog", _ -> () -> {
            for (int state = 1; !done.get() || state == 0; ) {
                state = scramble(state, 1000);
            }
        });
        net.process("writer", Processes.counting(channel, communications));
        net.process("reader", io -> {
            CSProcess reader = discarding(channel, communications).apply(io);
            return () -> {
                reader.run();
                done.set(true);
            };
        });
        return net;
    }

    static int scramble(int seed, int steps) {
        long state = seed;
        for (int i = 0; i < steps; i++) {
            state = (state ^ (state >>> 29)) * 0x9E3779B97F4A7C15L + 1;
        }
        return (int) state;
    }

    private static Function<Io, CSProcess> discarding(Chan<Integer> channel, int count) {
        return Processes.reading(channel, in -> {
            for (int i = 0; i < count; i++) {
                in.read();
            }
        });
    }
}

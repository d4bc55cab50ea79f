package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.Machines;
import dev.fourlink.Processes;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelOutput;

/** Laws of CSP that hold on every machine. */
@PropertyDefaults(tries = 150, edgeCases = EdgeCasesMode.NONE)
class LawsTest {
    @Provide
    Arbitrary<Machine> machines() {
        return Machines.placedAtRandom();
    }

    /** The names of the stuck processes; none if the run finishes. */
    private static List<String> stuck(Machine machine, Network net) {
        return assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
            try {
                machine.run(net);
                return List.of();
            } catch (DeadlockException e) {
                return e.stuck().stream().map(DeadlockException.Stuck::process).toList();
            }
        });
    }

    /**
     * Each process does a fixed list of reads and writes. The lists agree unless one has been shuffled, which may
     * deadlock.
     */
    private static Network determinate(long seed, int size, List<List<Long>> streams) {
        var random = new Random(seed);
        var net = new Network("determinate");
        List<List<BiFunction<Io, List<Long>, CSProcess>>> scripts = Stream.generate(
                        () -> new ArrayList<BiFunction<Io, List<Long>, CSProcess>>())
                .limit(size)
                .<List<BiFunction<Io, List<Long>, CSProcess>>>map(script -> script)
                .toList();
        var exchanges = new ArrayList<Runnable>();
        for (int c = 0; c < 2 * size; c++) {
            Chan<long[]> channel = net.channel("c" + c, ChanOptions.buffered(random.nextInt(4) == 0 ? 2 : 0));
            int writer = random.nextInt(size);
            int reader = (writer + 1 + random.nextInt(size - 1)) % size;
            int words = 1 + random.nextInt(300);
            exchanges.addAll(Collections.nCopies(1 + random.nextInt(4), () -> {
                scripts.get(writer).add((io, stream) -> {
                    ChannelOutput<long[]> out = io.out(channel);
                    return () -> {
                        var message = new long[words];
                        message[0] = 31L * stream.hashCode() + writer;
                        Cpu.work(Duration.ofNanos(10L * words));
                        out.write(message);
                    };
                });
                scripts.get(reader).add((io, stream) -> {
                    AltingChannelInput<long[]> in = io.in(channel);
                    return () -> stream.add(in.read()[0]);
                });
            }));
        }
        Collections.shuffle(exchanges, random);
        exchanges.forEach(Runnable::run);
        if (random.nextInt(3) == 0) {
            Collections.shuffle(scripts.getFirst(), random);
        }
        for (int p = 0; p < size; p++) {
            var script = scripts.get(p);
            var stream = new ArrayList<Long>();
            streams.add(stream);
            net.process("p" + p, io -> {
                List<CSProcess> steps =
                        script.stream().map(step -> step.apply(io, stream)).toList();
                return () -> steps.forEach(CSProcess::run);
            });
        }
        return net;
    }

    @Property(seed = "1")
    void routingAddsNoDeadlockAndADeterminateNetworkGivesTheSameStreams(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int size, @ForAll("machines") Machine machine) {
        var expected = new ArrayList<List<Long>>();
        var streams = new ArrayList<List<Long>>();
        boolean finishes =
                stuck(Machine.live(), determinate(seed, size, expected)).isEmpty();
        Statistics.label("free of deadlock")
                .collect(finishes)
                .coverage(checker -> List.of(true, false)
                        .forEach(value -> checker.check(value).percentage(share -> share > 10)));
        assertThat(stuck(machine, determinate(seed, size, streams)).isEmpty()).isEqualTo(finishes);
        if (finishes) {
            assertThat(streams).isEqualTo(expected);
        }
    }

    @Property(seed = "2")
    void anAcyclicClientServerNetworkIsFreeOfDeadlock(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int size, @ForAll("machines") Machine machine) {
        record Line(int client, int server, Chan<Integer> request, Chan<Integer> reply) {}
        var random = new Random(seed);
        var net = new Network("client-server");
        var lines = new ArrayList<Line>();
        for (int client = 0; client < size; client++) {
            for (int server = client + 1; server < size; server++) {
                if (server == size - 1 || random.nextBoolean()) {
                    lines.add(new Line(
                            client, server, net.channel(client + "?" + server), net.channel(server + "!" + client)));
                }
            }
        }
        var served = new AtomicInteger();
        for (int p : IntStream.range(0, size).toArray()) {
            List<Line> clients = lines.stream().filter(line -> line.server == p).toList();
            Function<Io, CSProcess> factory = io -> {
                List<CSProcess> calls = lines.stream()
                        .filter(line -> line.client == p)
                        .<CSProcess>map(line -> {
                            var out = io.out(line.request);
                            var in = io.in(line.reply);
                            return () -> {
                                out.write(p);
                                served.addAndGet(in.read());
                            };
                        })
                        .toList();
                var requests = clients.stream().map(line -> io.in(line.request)).toList();
                var replies = clients.stream().map(line -> io.out(line.reply)).toList();
                return () -> {
                    for (int round = 0; round < 3 || !clients.isEmpty(); round++) {
                        int client = clients.isEmpty() ? -1 : new Alt(requests).fairSelect();
                        if (client >= 0) {
                            requests.get(client).read();
                        }
                        calls.forEach(CSProcess::run);
                        if (client >= 0) {
                            replies.get(client).write(1);
                        }
                    }
                };
            };
            if (clients.isEmpty()) {
                net.process("p" + p, factory);
            } else {
                net.daemon("p" + p, factory);
            }
        }
        assertThat(stuck(machine, net)).isEmpty();
        assertThat(served.get()).isGreaterThanOrEqualTo(3);
    }

    @Property(seed = "3")
    void aNetworkOfIoParProcessesIsFreeOfDeadlock(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int size, @ForAll("machines") Machine machine) {
        record Line(int writer, int reader, Chan<Integer> channel) {}
        var random = new Random(seed);
        var net = new Network("io-par");
        List<Line> lines = IntStream.range(0, 3 * size)
                .mapToObj(c -> new Line(random.nextInt(size), random.nextInt(size), net.channel("c" + c)))
                .toList();
        var received = new AtomicInteger();
        for (int p : IntStream.range(0, size).toArray()) {
            net.process("p" + p, io -> {
                var branches = new ArrayList<CSProcess>();
                lines.stream()
                        .filter(line -> line.writer == p)
                        .map(line -> io.out(line.channel))
                        .forEach(out -> branches.add(() -> out.write(1)));
                lines.stream()
                        .filter(line -> line.reader == p)
                        .map(line -> io.in(line.channel))
                        .forEach(in -> branches.add(() -> received.addAndGet(in.read())));
                return () -> IntStream.range(0, 5).forEach(_ -> new Par(branches).run());
            });
        }
        assertThat(stuck(machine, net)).isEmpty();
        assertThat(received).hasValue(5 * lines.size());
    }

    @Property(seed = "4")
    void aPlantedCycleIsReportedWithExactlyItsProcessesWhileTheRestRunOn(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int length, @ForAll("machines") Machine machine) {
        var random = new Random(seed);
        var net = new Network("planted");
        List<Chan<Integer>> ring = IntStream.range(0, length)
                .mapToObj(i -> net.<Integer>channel("ring" + i))
                .toList();
        boolean readsFirst = random.nextBoolean();
        net.process("ticker", _ -> Processes.ticker());
        for (int i = 0; i < length; i++) {
            boolean inAlt = random.nextBoolean();
            net.process("member" + i, Processes.between(ring.get(i), ring.get((i + 1) % length), (in, out) -> {
                if (inAlt) {
                    new Alt(readsFirst ? in : out).priSelect();
                }
                out.write(readsFirst ? in.read() : 0);
                in.read();
            }));
            Chan<Integer> busy = net.channel("busy" + i);
            net.process("producer" + i, Processes.counting(busy, 20 + random.nextInt(100)));
            net.daemon("consumer" + i, Processes.collecting(busy, 200, new ArrayList<>()));
        }
        assertThat(stuck(machine, net))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, length).mapToObj(i -> "member" + i).toList());
    }
}

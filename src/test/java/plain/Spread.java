package plain;

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.BarrierEnd;
import dev.fourlink.csp.BarrierSpec;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.ChannelClosedException;
import dev.fourlink.csp.Codec;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.stage.Stages;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.Guard;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.ProcessInterruptedException;

/** Networks for three hosts, by name. Each prints what it saw, which is the same on one host. */
public final class Spread {
    private static final int MANY = 300;
    private static final ChanOptions PLAIN = ChanOptions.rendezvous();

    @SuppressWarnings("ArrayRecordComponent") // arrays are among what must cross
    record Order(String item, int[] sizes, List<Thread.State> states, Map<String, Double> prices, BigInteger serial) {}

    private final Network net = new Network("spread");

    private Spread() {}

    public static Network network(String[] arguments) {
        var spread = new Spread();
        spread.describe(arguments[0]);
        return spread.net;
    }

    private void describe(String name) {
        switch (name) {
            case "rendezvous" -> rendezvous();
            case "values" -> values();
            case "alts" -> alts();
            case "farm" -> farm();
            case "barrier" -> barrier(3);
            case "closing" -> closing();
            case "attempts" -> attempts();
            case "poison" -> poison();
            case "interrupt" -> interrupt();
            case "stuck-barrier" -> barrier(2);
            case "cycle" -> cycle();
            case "ended" -> pair(PLAIN, _ -> {}, AltingChannelInput::read);
            case "failure" -> pair(PLAIN, out -> out.write(0), in -> System.out.print(1 / (Integer) in.read()));
            case "exit" -> pair(PLAIN, _ -> System.exit(7), AltingChannelInput::read);
            case "no-codec" -> pair(PLAIN, out -> out.write(Duration.ZERO), AltingChannelInput::read);
            case "mobile" -> pair(PLAIN, out -> out.write(List.of(out)), AltingChannelInput::read);
            case "too-large" -> pair(PLAIN, out -> out.write(new byte[17 << 20]), AltingChannelInput::read);
            case "bulk" -> bulk();
            case "forever" -> forever();
            default -> throw new IllegalArgumentException(name);
        }
    }

    /** Each stage has processes on several hosts, and the reader leaves before the source is done. */
    private void closing() {
        var stages = new Stages(net);
        Chan<Integer> numbers = net.channel("numbers", ChanOptions.unbounded());
        net.writer("source", numbers, out -> IntStream.range(0, 2 * MANY).forEach(out::write))
                .on(0);
        List<Chan<Integer>> copies =
                stages.broadcast("copies", stages.orderedFarm("squares", numbers, 3, n -> n * n), 2);
        net.reader("quitter", copies.getFirst(), in -> in.read()).on(1);
        net.reader("printer", stages.batch("batches", copies.getLast(), 100), in -> {
                    for (int batch = 0; batch < 3; batch++) {
                        System.out.println(in.read().hashCode());
                    }
                })
                .on(2);
    }

    /** The channel's home is the host of a reader that never reads, so all who meet there are away from it. */
    private void attempts() {
        Duration limit = Duration.ofSeconds(30);
        Chan<Integer> work = net.channel("work", PLAIN.sharedWriters().sharedReaders());
        Chan<Integer> sums = net.channel("sums", ChanOptions.buffered(1).sharedWriters());
        net.reader("idler", work, _ -> {}).on(0);
        for (int i = 0; i < 4; i++) {
            net.writer("writer" + i, work, out -> {
                        for (int value = 1; value <= 25; value++) {
                            if (!out.tryWrite(value, limit)) {
                                throw new IllegalStateException("no reader came");
                            }
                        }
                    })
                    .on(1 + i % 2);
            boolean selects = i < 2;
            net.process("reader" + i, work, sums, (in, out) -> {
                        int sum = 0;
                        try (in) {
                            while (true) {
                                sum += selects && new Alt(in).select() == 0
                                        ? in.read()
                                        : in.tryRead(limit).orElseThrow();
                            }
                        } catch (ChannelClosedException e) {
                            new Alt(out).select();
                            out.write(sum);
                        }
                    })
                    .on(1 + i % 2);
        }
        net.reader("printer", sums, in -> {
                    int total = 0;
                    for (int sum : in) {
                        total += sum;
                    }
                    System.out.println(total);
                })
                .on(0);
    }

    private void pair(
            ChanOptions options,
            Consumer<AltingChannelOutput<Object>> writer,
            Consumer<AltingChannelInput<Object>> reader) {
        Chan<Object> line = net.channel("line", options);
        net.process("writer", io -> {
                    var out = io.out(line);
                    return () -> writer.accept(out);
                })
                .on(0);
        net.process("reader", io -> {
                    var in = io.in(line);
                    return () -> reader.accept(in);
                })
                .on(1);
    }

    /** The writer has a channel each way besides the line, and so does the reader. */
    private void talkingPair(
            ChanOptions options,
            BiConsumer<AltingChannelOutput<Object>, AltingChannelOutput<Object>> writer,
            BiConsumer<AltingChannelInput<Object>, AltingChannelInput<Object>> reader) {
        Chan<Object> line = net.channel("line", options);
        Chan<Object> aside = net.channel("aside");
        net.process("writer", io -> {
                    var out = io.out(line);
                    var tell = io.out(aside);
                    return () -> writer.accept(out, tell);
                })
                .on(0);
        net.process("reader", io -> {
                    var in = io.in(line);
                    var told = io.in(aside);
                    return () -> reader.accept(in, told);
                })
                .on(1);
    }

    /**
     * The writer says when its write has returned, and the reader looks for that before it reads and while it extends
     * the read.
     */
    private void rendezvous() {
        talkingPair(
                PLAIN,
                (out, tell) -> {
                    out.write("first");
                    tell.write("returned");
                },
                (in, told) -> {
                    var early = new Alt(told, new Timer().setTimeout(Duration.ofMillis(100)));
                    new Alt(in).priSelect();
                    System.out.println("before: " + early.priSelect());
                    System.out.println(in.startRead() + ", during: " + early.priSelect());
                    in.endRead();
                    System.out.println(told.read());
                });
    }

    private void values() {
        net.codec(BigInteger.class, new Codec<>() {
            @Override
            public byte[] encode(BigInteger value) {
                return value.toByteArray();
            }

            @Override
            public BigInteger decode(byte[] bytes) {
                return new BigInteger(bytes);
            }
        });
        pair(
                ChanOptions.buffered(1),
                out -> {
                    out.write(new Order(
                            "thé ☕",
                            new int[] {1, 2},
                            List.of(Thread.State.NEW),
                            Map.of("a", 0.5),
                            BigInteger.TEN.pow(30)));
                    out.write(null);
                    out.write(new long[500_000]);
                },
                in -> {
                    var order = (Order) in.read();
                    System.out.println(
                            order.item + Arrays.toString(order.sizes) + order.states + order.prices + order.serial);
                    System.out.println(in.read() + " " + ((long[]) in.read()).length);
                });
    }

    /**
     * Each of a ring of three offers its input and its output in one ALT, until it has done both many times. One uses
     * JCSP's own Alternative.
     */
    private void alts() {
        List<IntChan> ring = List.of(net.intChannel("0"), net.intChannel("1"), net.intChannel("2"));
        for (int at = 0; at < ring.size(); at++) {
            int self = at;
            net.process("peer" + self, io -> {
                        var in = io.in(ring.get(self));
                        var out = io.out(ring.get((self + 1) % ring.size()));
                        return () -> {
                            var ours = new Alt(in, out);
                            var stock = new Alternative(new Guard[] {in, out});
                            int read = 0;
                            int written = 0;
                            while (read + written < 2 * MANY) {
                                boolean[] wanted = {read < MANY, written < MANY};
                                if ((self == 1 ? stock.fairSelect(wanted) : ours.fairSelect(wanted)) == 1) {
                                    out.write(written++);
                                } else if (in.read() != read++) {
                                    throw new AssertionError("out of order");
                                }
                            }
                            System.out.println("in order");
                        };
                    })
                    .on(self);
        }
    }

    private void farm() {
        IntChan work = net.intChannel("work", PLAIN.sharedReaders());
        IntChan results = net.intChannel("results", ChanOptions.unbounded().sharedWriters());
        net.process("farmer", io -> {
                    var out = io.out(work);
                    var in = io.in(results);
                    return () -> {
                        long sum = 0;
                        for (int i = 1; i <= MANY; i++) {
                            out.write(i);
                        }
                        for (int i = 1; i <= MANY; i++) {
                            sum += in.read();
                        }
                        System.out.println(sum);
                    };
                })
                .on(0);
        for (int worker = 0; worker < 6; worker++) {
            net.daemon("worker" + worker, io -> {
                        var in = io.in(work);
                        var out = io.out(results);
                        return () -> {
                            while (true) {
                                int number = in.startRead();
                                in.endRead();
                                out.write(number * number);
                            }
                        };
                    })
                    .on((worker + 1) % 3);
        }
    }

    /** All but the last of four sync in each round; the last ends at once, or waits for a message instead. */
    private void barrier(int lastToSync) {
        BarrierSpec step = net.barrier("step");
        IntChan rounds = net.intChannel("rounds", ChanOptions.unbounded().sharedWriters());
        for (int at = 0; at < 4; at++) {
            int self = at;
            net.process("member" + self, io -> {
                        BarrierEnd end = io.enroll(step);
                        var out = io.out(rounds);
                        return () -> {
                            for (int round = 0; self < 3 && round < 20; round++) {
                                out.write(round);
                                end.sync();
                            }
                            if (self > lastToSync) {
                                new Alt(new org.jcsp.lang.Stop()).priSelect();
                            }
                        };
                    })
                    .on(self % 3);
        }
        net.process("counter", io -> {
                    var in = io.in(rounds);
                    return () -> {
                        int sum = 0;
                        for (int i = 0; i < 60; i++) {
                            sum += in.read();
                        }
                        System.out.println(sum);
                    };
                })
                .on(0);
    }

    private void poison() {
        talkingPair(
                ChanOptions.unbounded(),
                (out, tell) -> {
                    out.write("one");
                    try {
                        tell.write("never read");
                    } catch (PoisonException waiting) {
                        try {
                            out.write("two");
                        } catch (PoisonException later) {
                            System.out.println(waiting.getStrength() + " " + later.getStrength());
                        }
                    }
                },
                (in, told) -> {
                    in.read();
                    new Alt(told).priSelect();
                    in.poison(5);
                    told.poison(9);
                });
    }

    /** A write that is interrupted delivers nothing. */
    private void interrupt() {
        talkingPair(
                PLAIN,
                (out, tell) -> {
                    try {
                        Thread.currentThread().interrupt();
                        out.write("withdrawn");
                    } catch (ProcessInterruptedException e) {
                        tell.write("interrupted");
                        out.write("delivered");
                    }
                },
                (in, told) -> System.out.println(told.read() + " " + in.read()));
    }

    /** Two wait for each other, while a clock on a third host goes on. */
    private void cycle() {
        Chan<Object> there = net.channel("there");
        Chan<Object> back = net.channel("back");
        net.process("left", io -> {
                    var out = io.out(there);
                    io.in(back);
                    return () -> out.write(1);
                })
                .on(0);
        net.process("right", io -> {
                    var out = io.out(back);
                    io.in(there);
                    return () -> out.write(2);
                })
                .on(1);
        net.daemon("clock", _ -> () -> {
                    while (true) {
                        new Timer().sleep(Duration.ofMillis(5));
                    }
                })
                .on(2);
    }

    /** The link is always full. */
    private void bulk() {
        int count = 200;
        pair(
                PLAIN,
                out -> {
                    for (int sent = 0; sent < count; sent++) {
                        var array = new int[50_000];
                        Arrays.fill(array, sent);
                        out.write(array);
                    }
                },
                in -> {
                    int inOrder = 0;
                    for (int read = 0; read < count; read++) {
                        int expected = read;
                        inOrder += Arrays.stream((int[]) in.read()).allMatch(value -> value == expected) ? 1 : 0;
                        if (read == 20) {
                            System.out.println("running");
                        }
                    }
                    System.out.println(inOrder + " arrays in order");
                });
    }

    private void forever() {
        pair(
                PLAIN,
                out -> {
                    while (true) {
                        out.write(0);
                        new Timer().sleep(Duration.ofMillis(5));
                    }
                },
                in -> {
                    System.out.println("running");
                    try {
                        while (true) {
                            in.read();
                        }
                    } finally {
                        System.out.println("unwound");
                    }
                });
    }
}

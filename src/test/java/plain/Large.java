package plain;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import java.util.List;
import java.util.stream.IntStream;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Channel;
import org.jcsp.lang.Parallel;

/** Networks that are long, deep or wide, by name and size. */
public final class Large {
    record Cell(Object rest) {}

    private final Network net = new Network("large");
    private final int size;

    private Large(int size) {
        this.size = size;
    }

    public static Network network(String[] arguments) {
        var large = new Large(Integer.parseInt(arguments[1]));
        switch (arguments[0]) {
            case "stuck-ring" -> large.ring(false);
            case "ring" -> large.ring(true);
            case "nested-par" -> large.nestedPar();
            case "shared-ends" -> large.sharedEnds();
            case "nested-message" -> large.nestedMessage();
            default -> throw new IllegalArgumentException(arguments[0]);
        }
        return large.net;
    }

    /** A plain JCSP program whose innermost process is stuck. Its argument is the depth. */
    public static final class NestedParallel {
        private record Level(int below) implements CSProcess {
            @Override
            public void run() {
                if (below == 0) {
                    Channel.one2one().in().read();
                } else {
                    new Parallel(new CSProcess[] {new Level(below - 1)}).run();
                }
            }
        }

        private NestedParallel() {}

        public static void main(String[] arguments) {
            new Level(Integer.parseInt(arguments[0])).run();
        }
    }

    /** Each process passes on one value. Without a token, all read first. */
    private void ring(boolean token) {
        List<Chan<Integer>> links = IntStream.range(0, size)
                .mapToObj(at -> net.<Integer>channel("c" + at))
                .toList();
        IntStream.range(0, size)
                .forEach(at -> net.process("p" + at, io -> {
                    var in = io.in(links.get(at));
                    var out = io.out(links.get((at + 1) % size));
                    if (token && at == 0) {
                        return () -> {
                            out.write(1);
                            in.read();
                        };
                    }
                    return () -> out.write(in.read());
                }));
    }

    private void nestedPar() {
        Chan<Integer> line = net.channel("line");
        net.process("idle", io -> {
            io.out(line);
            return () -> {};
        });
        net.process("outer", io -> {
            CSProcess body = io.in(line)::read;
            for (int level = 0; level < size; level++) {
                body = new Par(body);
            }
            return body;
        });
    }

    /** Two teams, each of which writes on a channel that only the other could read. */
    private void sharedEnds() {
        ChanOptions shared = ChanOptions.rendezvous().sharedWriters().sharedReaders();
        List<Chan<Integer>> lines = List.of(net.channel("there", shared), net.channel("back", shared));
        IntStream.range(0, size)
                .forEach(at -> net.process("p" + at, io -> {
                            io.in(lines.get(1 - at % 2));
                            var out = io.out(lines.get(at % 2));
                            return () -> out.write(at);
                        })
                        .on(at % 2));
    }

    private void nestedMessage() {
        Chan<Object> line = net.channel("line");
        net.process("writer", io -> {
            var out = io.out(line);
            return () -> {
                Object message = "end";
                for (int level = 0; level < size; level++) {
                    message = level % 2 == 0 ? new Cell(message) : List.of(message);
                }
                out.write(message);
            };
        });
        net.process("reader", io -> io.in(line)::read);
    }
}

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jcsp.lang.CSProcess;

/**
 * Four classic patterns, for placement experiments. In each round a process works, and then exchanges a block with all
 * its partners in parallel. Process {@code p5} belongs on processor 5 of the grid of the same shape, but they are
 * declared in a shuffled order.
 *
 * <p>The arguments are {@code ring}, {@code pipeline}, {@code stencil} or {@code tree}; and, if wanted, the number of
 * processes, the microseconds of work in a round, and the rounds. Try {@code bin/fourlink map occam-ports/Patterns.java
 * --grid mesh:4x4 -- stencil}.
 */
public final class Patterns {
    private static final byte[] BLOCK = new byte[256];

    private Patterns() {}

    public static Network network(String[] arguments) {
        String pattern = arguments.length > 0 ? arguments[0] : "stencil";
        int size = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 16;
        Duration work = Duration.ofNanos(1000L * (arguments.length > 2 ? Integer.parseInt(arguments[2]) : 1000));
        int rounds = arguments.length > 3 ? Integer.parseInt(arguments[3]) : 20;

        var net = new Network(pattern);
        var inputs = new HashMap<Integer, List<Chan<byte[]>>>();
        var outputs = new HashMap<Integer, List<Chan<byte[]>>>();
        var order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, new Random(size));
        for (int from : order) {
            targets(pattern, from, size).filter(to -> to >= 0 && to < size).forEach(to -> {
                Chan<byte[]> channel = net.channel(from + ">" + to);
                outputs.computeIfAbsent(from, _ -> new ArrayList<>()).add(channel);
                inputs.computeIfAbsent(to, _ -> new ArrayList<>()).add(channel);
            });
        }
        for (int self : order) {
            net.process("p" + self, io -> {
                var exchanges = new ArrayList<CSProcess>();
                inputs.getOrDefault(self, List.of()).stream().map(io::in).forEach(in -> exchanges.add(in::read));
                outputs.getOrDefault(self, List.of()).stream()
                        .map(io::out)
                        .forEach(out -> exchanges.add(() -> out.write(BLOCK)));
                return () -> {
                    for (int round = 0; round < rounds; round++) {
                        Cpu.work(work);
                        new Par(exchanges).run();
                    }
                };
            });
        }
        return net;
    }

    private static IntStream targets(String pattern, int p, int size) {
        int side = (int) Math.sqrt(size);
        return switch (pattern) {
            case "ring" -> IntStream.of((p + 1) % size);
            case "pipeline" -> IntStream.of(p + 1);
            case "stencil" ->
                IntStream.of(p - side, p + side, p % side == 0 ? -1 : p - 1, p % side == side - 1 ? -1 : p + 1);
            case "tree" -> IntStream.of(Math.floorDiv(p - 1, 2), 2 * p + 1, 2 * p + 2);
            default ->
                throw new IllegalArgumentException("the pattern is ring, pipeline, stencil or tree, not " + pattern);
        };
    }
}

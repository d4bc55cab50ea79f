package plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.Barrier;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.ChannelOutputInt;
import org.jcsp.lang.Guard;
import org.jcsp.lang.Parallel;
import org.jcsp.lang.PriParallel;
import org.jcsp.lang.ProcessManager;
import org.jcsp.lang.Sequence;
import org.jcsp.util.Buffer;
import org.jcsp.util.InfiniteBuffer;
import org.jcsp.util.ZeroBuffer;
import org.jcsp.util.ints.BufferInt;

/**
 * A determinate JCSP program, from a seed: an acyclic network that mixes every kind of channel and every way to run and
 * to read.
 */
final class Generated {
    private static final int ROUNDS = 6;

    private record Edge(IntSupplier read, IntConsumer write, Object input) {
        /** JCSP ties each end of a symmetric channel to one thread, and cannot extend its reads. */
        static boolean isSymmetric(Object input) {
            return input.getClass().getName().contains("Symmetric");
        }

        static boolean allowBranches(List<Edge> edges) {
            return edges.stream().noneMatch(edge -> isSymmetric(edge.input));
        }
    }

    private final Random random;

    Generated(long seed) {
        random = new Random(seed);
    }

    List<Object> run() {
        int size = 2 + random.nextInt(6);
        Barrier barrier = random.nextInt(4) == 0 ? new Barrier(size) : null;
        var outputs = new ArrayList<List<Edge>>();
        var processes = new ArrayList<CSProcess>();
        var logs = new ArrayList<Object>();
        for (int p = 0; p < size; p++) {
            var inputs = new ArrayList<Edge>();
            for (List<Edge> earlier : outputs) {
                if (random.nextBoolean()) {
                    inputs.add(edge());
                    earlier.add(inputs.getLast());
                }
            }
            var log = new ArrayList<Integer>();
            logs.add(log);
            outputs.add(new ArrayList<>());
            processes.add(process(p, inputs, outputs.getLast(), barrier, log));
        }
        together(processes).run();
        return logs;
    }

    private CSProcess process(int number, List<Edge> inputs, List<Edge> outputs, Barrier barrier, List<Integer> log) {
        var values = new int[inputs.size()];
        CSProcess read = reader(inputs, values);
        boolean parallelOutput = random.nextBoolean();
        return () -> {
            int state = number;
            for (int round = 0; round < ROUNDS; round++) {
                read.run();
                state = 31 * state + Arrays.hashCode(values);
                log.add(state);
                int result = state;
                all(
                                parallelOutput && Edge.allowBranches(outputs),
                                outputs.stream()
                                        .<CSProcess>map(edge -> () -> edge.write.accept(result))
                                        .toList())
                        .run();
                if (barrier != null) {
                    barrier.sync();
                }
            }
        };
    }

    private CSProcess reader(List<Edge> inputs, int[] values) {
        if (random.nextBoolean() && inputs.stream().allMatch(edge -> edge.input instanceof Guard)) {
            var alt = new Alternative(
                    inputs.stream().map(edge -> (Guard) edge.input).toArray(Guard[]::new));
            return () -> {
                var wanted = new boolean[values.length];
                Arrays.fill(wanted, true);
                for (int left = values.length; left > 0; left--) {
                    int ready = left % 2 == 0 ? alt.fairSelect(wanted) : alt.priSelect(wanted);
                    values[ready] = inputs.get(ready).read.getAsInt();
                    wanted[ready] = false;
                }
            };
        }
        var reads = new ArrayList<CSProcess>();
        for (int i = 0; i < values.length; i++) {
            int at = i;
            reads.add(() -> values[at] = inputs.get(at).read.getAsInt());
        }
        boolean parallel = random.nextBoolean() && Edge.allowBranches(inputs);
        return () -> all(parallel, reads).run();
    }

    private static CSProcess all(boolean parallel, List<CSProcess> steps) {
        CSProcess[] array = steps.toArray(CSProcess[]::new);
        return parallel ? new Parallel(array) : new Sequence(array);
    }

    private CSProcess together(List<CSProcess> processes) {
        if (processes.size() == 1) {
            return processes.getFirst();
        }
        int cut = 1 + random.nextInt(processes.size() - 1);
        CSProcess[] halves = {together(processes.subList(0, cut)), together(processes.subList(cut, processes.size()))};
        return switch (random.nextInt(4)) {
            case 0 -> new Parallel(processes.toArray(CSProcess[]::new));
            case 1 -> new Parallel(halves);
            case 2 -> new PriParallel(halves);
            default ->
                () -> {
                    var manager = new ProcessManager(halves[0]);
                    manager.start();
                    halves[1].run();
                    manager.join();
                };
        };
    }

    private Edge edge() {
        Object channel = switch (random.nextInt(18)) {
            case 0 -> Channel.one2one();
            case 1 -> Channel.any2one();
            case 2 -> Channel.one2any();
            case 3 -> Channel.any2any();
            case 4 -> Channel.one2one(new Buffer<>(2));
            case 5 -> Channel.any2one(new InfiniteBuffer<>());
            case 6 -> Channel.any2any(new ZeroBuffer<>(), 1);
            case 7 -> Channel.one2one(3);
            case 8 -> Channel.one2anyArray(2, new Buffer<>(1))[1];
            case 9 -> Channel.one2oneSymmetric();
            case 10 -> Channel.one2oneInt();
            case 11 -> Channel.any2oneInt(new BufferInt(3));
            case 12 -> Channel.one2anyInt(2);
            case 13 -> Channel.any2anyIntArray(1)[0];
            case 14 -> Channel.one2oneInt(new BufferInt(1), 5);
            case 15 -> Channel.one2oneSymmetricInt();
            case 16 -> Channel.any2oneArray(1, 4)[0];
            default -> Channel.one2oneArray(3)[2];
        };
        Object in = end(channel, "in");
        return edge(in, end(channel, "out"), random.nextInt(4) == 0 && !Edge.isSymmetric(in));
    }

    /** JCSP's channel types have no common interface, though each has these two methods. */
    private static Object end(Object channel, String name) {
        try {
            var method = channel.getClass().getMethod(name);
            method.setAccessible(true);
            return method.invoke(channel);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    @SuppressWarnings("unchecked")
    private static Edge edge(Object in, Object out, boolean extended) {
        if (in instanceof ChannelInputInt ints) {
            IntSupplier slowly = () -> {
                int value = ints.startRead();
                ints.endRead();
                return value;
            };
            return new Edge(extended ? slowly : ints::read, ((ChannelOutputInt) out)::write, in);
        }
        var objects = (ChannelInput<Integer>) in;
        IntSupplier slowly = () -> {
            int value = objects.startRead();
            objects.endRead();
            return value;
        };
        return new Edge(extended ? slowly : objects::read, ((ChannelOutput<Integer>) out)::write, in);
    }
}

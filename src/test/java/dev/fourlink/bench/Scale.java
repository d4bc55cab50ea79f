package dev.fourlink.bench;

import dev.fourlink.Processes;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Large runs, each in a JVM of its own. It prints the figure that its arguments ask for: a measure, a kind of run and a size. */
public final class Scale {
    private static final Duration SETTLING = Duration.ofSeconds(12);
    private static final Duration IDLE = Duration.ofSeconds(4);

    private Scale() {}

    public static void main(String[] arguments) {
        int size = Integer.parseInt(arguments[2]);
        boolean ring = arguments[1].equals("ring");
        System.out.println(
                switch (arguments[0]) {
                    case "time" ->
                        ring
                                ? nanosEach(size, () -> Machine.live().run(Networks.ring(size, 1, 3 * size)))
                                : torusNanosEach(size);
                    case "bytes" -> (double) (ring ? whileIdle(size, Scale::bytesInUse) : torusBytes(size)) / size;
                    default -> (double) whileIdle(size, Scale::cpuNanosASecond);
                });
    }

    private static double torusNanosEach(int stations) {
        Model torus = Stations.torus((int) Math.round(Math.sqrt(stations)), 100).model();
        return nanosEach(
                stations,
                () -> Simulation.of(torus).withProtocol(Protocol.SEQUENTIAL).run());
    }

    private static long torusBytes(int stations) {
        var most = new AtomicLong();
        Simulation.of(Stations.torus((int) Math.round(Math.sqrt(stations)), 20).model())
                .withProtocol(Protocol.SEQUENTIAL)
                .withProgress(done -> most.set(done > 0.5 && most.get() == 0 ? bytesInUse() : most.get()))
                .run();
        return most.get();
    }

    /** The second of two runs. */
    private static double nanosEach(int size, Runnable run) {
        run.run();
        System.gc();
        long start = System.nanoTime();
        run.run();
        return (double) (System.nanoTime() - start) / size;
    }

    /** Takes a reading while a token, which has been once round a ring, is held back. */
    private static long whileIdle(int stages, LongSupplier reading) {
        var taken = new AtomicLong();
        var net = new Network("idle");
        List<Chan<Integer>> links = IntStream.range(0, stages)
                .mapToObj(stage -> net.<Integer>channel("c" + stage))
                .toList();
        net.process("p0", Processes.between(links.getLast(), links.getFirst(), (in, out) -> {
            for (int lap = 0; lap < 2; lap++) {
                out.write(lap);
                in.read();
                taken.set(lap == 0 ? reading.getAsLong() : taken.get());
            }
        }));
        IntStream.range(1, stages)
                .forEach(stage -> net.process(
                        "p" + stage, Processes.between(links.get(stage - 1), links.get(stage), (in, out) -> {
                            out.write(in.read());
                            out.write(in.read());
                        })));
        Machine.live().run(net);
        return taken.get();
    }

    private static long cpuNanosASecond() {
        new Timer().sleep(SETTLING);
        Duration before = cpu();
        new Timer().sleep(IDLE);
        return cpu().minus(before).toNanos() / IDLE.toSeconds();
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static long bytesInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}

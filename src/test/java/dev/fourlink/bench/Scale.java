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

/** Large runs, each in a JVM of its own. It prints the figure that its arguments ask for: a measure and a size. */
public final class Scale {
    private static final int LAPS = 10;
    private static final Duration SETTLING = Duration.ofSeconds(20);
    private static final Duration IDLE = Duration.ofSeconds(4);

    private Scale() {}

    public static void main(String[] arguments) {
        int size = Integer.parseInt(arguments[1]);
        System.out.println(
                switch (arguments[0]) {
                    case "ring-time" -> nanosEach(size, () -> Machine.live().run(Networks.ring(size, 1, LAPS * size)));
                    case "lapped-ring-bytes" -> (double) whileIdle(size, LAPS, Scale::bytesInUse) / size;
                    case "idle" -> (double) whileIdle(size, 0, Scale::cpuNanosASecond);
                    case "torus-time" -> torusNanosEach(size);
                    case "torus-bytes" -> (double) torusBytes(size) / size;
                    default -> throw new IllegalArgumentException(arguments[0]);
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

    /** Takes a reading while all of a ring waits for its token, which has been round this many times. */
    private static long whileIdle(int stages, int laps, LongSupplier reading) {
        var taken = new AtomicLong();
        var net = new Network("idle");
        List<Chan<Integer>> links = IntStream.range(0, stages)
                .mapToObj(stage -> net.<Integer>channel("c" + stage))
                .toList();
        IntStream.range(1, stages)
                .forEach(stage -> net.process(
                        "p" + stage, Processes.between(links.get(stage - 1), links.get(stage), (in, out) -> {
                            for (int lap = 0; lap <= laps; lap++) {
                                out.write(in.read());
                            }
                        })));
        net.process("last to start", Processes.between(links.getLast(), links.getFirst(), (in, out) -> {
            for (int lap = 0; lap <= laps; lap++) {
                taken.set(lap == laps ? reading.getAsLong() : 0);
                out.write(lap);
                in.read();
            }
        }));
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

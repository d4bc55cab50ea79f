package dev.fourlink.bench;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.Machine;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Live channels, for each communication. {@link Bench} gives each its JVM options. */
@OperationsPerInvocation(ChannelBenchmark.COMMUNICATIONS)
public class ChannelBenchmark {
    static final int COMMUNICATIONS = 1 << 20;
    private static final int FEW = 1 << 14;
    private static final int TASKS = 20_000;
    /** About 20 µs. */
    private static final int STEPS_A_TASK = 10_000;

    @Benchmark
    public void commstime() {
        Machine.live().run(Commstime.network(COMMUNICATIONS));
    }

    @Benchmark
    public void commstimeUnmodified() {
        Machine.live().run("commstime", () -> Commstime.onJcsp(COMMUNICATIONS));
    }

    @Benchmark
    @OperationsPerInvocation(FEW)
    public void commstimeOnJcsp() {
        Commstime.onJcsp(FEW);
    }

    @Benchmark
    public void commstimeOnSynchronousQueues() {
        Commstime.onSynchronousQueues(COMMUNICATIONS);
    }

    @Benchmark
    public void commstimeWithPar() {
        Machine.live().run(Commstime.network(COMMUNICATIONS, true));
    }

    @Benchmark
    public void startAndJoin() {
        Machine.live().run(Networks.startAndJoin(COMMUNICATIONS));
    }

    @Benchmark
    public void buffered() {
        Machine.live().run(Networks.buffered(COMMUNICATIONS));
    }

    @Benchmark
    public void objects() {
        Machine.live().run(Networks.objects(COMMUNICATIONS));
    }

    @Benchmark
    @OperationsPerInvocation(4 * COMMUNICATIONS)
    public void pairsOnOneCore() {
        Machine.live().withThreads(1).run(Networks.pairs(64, 4 * COMMUNICATIONS));
    }

    @Benchmark
    @OperationsPerInvocation(4 * COMMUNICATIONS)
    public void pairsOnTwoCores() {
        Machine.live().withThreads(2).run(Networks.pairs(64, 4 * COMMUNICATIONS));
    }

    @Benchmark
    public void pairWithThreads() {
        Machine.live().run(Networks.pairWithThreads(COMMUNICATIONS));
    }

    @Benchmark
    public void ringOfOne() {
        Machine.live().run(Networks.ring(256, 1, COMMUNICATIONS));
    }

    @Benchmark
    public void ringOf64() {
        Machine.live().run(Networks.ring(256, 64, COMMUNICATIONS));
    }

    @Benchmark
    public void alt() {
        Machine.live().run(Networks.alt(COMMUNICATIONS));
    }

    @Benchmark
    public void shared() {
        Machine.live().run(Networks.shared(COMMUNICATIONS));
    }

    @Benchmark
    @OperationsPerInvocation(TASKS)
    public void farmOnOneCore() {
        Machine.live().withThreads(1).run(Networks.farm(TASKS, STEPS_A_TASK));
    }

    @Benchmark
    @OperationsPerInvocation(TASKS)
    public void farmOnTwoCores() {
        Machine.live().withThreads(2).run(Networks.farm(TASKS, STEPS_A_TASK));
    }

    @Benchmark
    public void pair() {
        Machine.live().run(Networks.pair(0, 0, COMMUNICATIONS));
    }

    @Benchmark
    public void pairBesideAHog() {
        Machine.live().withThreads(2).run(Networks.besideAHog(COMMUNICATIONS));
    }

    @Benchmark
    public void pairOnASmallGrid() {
        Machine.virtual(Grid.mesh(2, 2), Chip.T414).run(Networks.pair(0, 1, COMMUNICATIONS));
    }

    @Benchmark
    public void pairOnALargeGrid() {
        Machine.virtual(Grid.mesh(64, 64), Chip.T414).run(Networks.pair(2080, 2081, COMMUNICATIONS));
    }
}

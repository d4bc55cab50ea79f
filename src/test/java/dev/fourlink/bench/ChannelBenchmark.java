package dev.fourlink.bench;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.jcsp.Agent;
import dev.fourlink.internal.live.ThreadCarriers;
import dev.fourlink.machine.Machine;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Live channels, for each communication. {@link Bench} gives each its JVM options. */
@OperationsPerInvocation(ChannelBenchmark.COMMUNICATIONS)
public class ChannelBenchmark {
    static final int COMMUNICATIONS = 1 << 20;
    private static final int FEW = 1 << 14;
    private static final int TASKS = 2000;
    private static final int STEPS_A_TASK = 60_000;

    @Benchmark
    public void commstime() {
        Machine.live().run(Commstime.network(COMMUNICATIONS));
    }

    @Benchmark
    public void commstimeUnmodified() {
        Agent.installDelegates();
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

    /** No channel at all: two virtual threads on our run queues, each of which unparks the other and parks. */
    @Benchmark
    public void bareSwitch() throws InterruptedException {
        ThreadCarriers core = ThreadCarriers.open(1);
        var turn = new AtomicInteger();
        var threads = new Thread[2];
        Arrays.setAll(
                threads,
                self -> core.anywhere().newThread(() -> {
                    for (int mine = self; mine < COMMUNICATIONS; mine += 2) {
                        while (turn.getAcquire() != mine) {
                            LockSupport.park();
                        }
                        turn.setRelease(mine + 1);
                        LockSupport.unpark(threads[1 - self]);
                    }
                }));
        Stream.of(threads).forEach(Thread::start);
        threads[1].join();
        core.close();
    }
}

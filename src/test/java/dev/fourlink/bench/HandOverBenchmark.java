package dev.fourlink.bench;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Running;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Values that pass between the application's thread and a process, beside two threads and a blocking queue. */
@OperationsPerInvocation(HandOverBenchmark.VALUES)
public class HandOverBenchmark {
    static final int VALUES = 1 << 18;
    private static final int SIZE = Integer.getInteger("size", 1);
    private static final Integer VALUE = 1;

    @Benchmark
    public void intoAProcess() {
        var net = new Network("in");
        Chan<Integer> line = net.channel("line", ChanOptions.buffered(SIZE));
        net.input(line);
        net.reader("sink", line, HandOverBenchmark::readAll);
        try (Running running = Machine.live().start(net)) {
            writeAll(running.sender(line));
            running.join();
        }
    }

    @Benchmark
    public void outOfAProcess() {
        var net = new Network("out");
        Chan<Integer> line = net.channel("line", ChanOptions.buffered(SIZE));
        net.output(line);
        net.writer("source", line, HandOverBenchmark::writeAll);
        try (Running running = Machine.live().start(net)) {
            readAll(running.receiver(line));
            running.join();
        }
    }

    @Benchmark
    public void thereAndBack() {
        var net = new Network("echo");
        Chan<Integer> there = net.channel("there", ChanOptions.buffered(SIZE));
        Chan<Integer> back = net.channel("back", ChanOptions.buffered(SIZE));
        net.input(there);
        net.output(back);
        net.process("echo", there, back, (in, out) -> {
            while (true) {
                out.write(in.read());
            }
        });
        try (Running running = Machine.live().start(net)) {
            Sender<Integer> out = running.sender(there);
            Receiver<Integer> in = running.receiver(back);
            for (int i = 0; i < VALUES; i += 2) {
                out.write(VALUE);
                in.read();
            }
        }
    }

    @Benchmark
    public void throughAQueue() throws InterruptedException, ExecutionException {
        var queue = new ArrayBlockingQueue<Integer>(SIZE);
        Future<?> taker = onAThread(() -> {
            for (int i = 0; i < VALUES; i++) {
                queue.take();
            }
            return VALUE;
        });
        for (int i = 0; i < VALUES; i++) {
            queue.put(VALUE);
        }
        taker.get();
    }

    @Benchmark
    public void thereAndBackThroughQueues() throws InterruptedException, ExecutionException {
        var there = new ArrayBlockingQueue<Integer>(SIZE);
        var back = new ArrayBlockingQueue<Integer>(SIZE);
        Future<?> echo = onAThread(() -> {
            for (int i = 0; i < VALUES; i += 2) {
                back.put(there.take());
            }
            return VALUE;
        });
        for (int i = 0; i < VALUES; i += 2) {
            there.put(VALUE);
            back.take();
        }
        echo.get();
    }

    private static Future<?> onAThread(Callable<Integer> work) {
        var task = new FutureTask<>(work);
        Thread.ofPlatform().start(task);
        return task;
    }

    private static void writeAll(Sender<Integer> out) {
        try (out) {
            for (int i = 0; i < VALUES; i++) {
                out.write(VALUE);
            }
        }
    }

    private static void readAll(Receiver<Integer> in) {
        for (int i = 0; i < VALUES; i++) {
            in.read();
        }
    }
}

package interleavings;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.KernelGuard;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.resume.Runner;
import dev.fourlink.internal.resume.Workspace;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ProcessInterruptedException;
import org.jetbrains.lincheck.Lincheck;

/**
 * Has Lincheck explore the interleavings of woven processes in the live kernel, each on a thread that stands for its
 * core.
 */
public final class Interleavings {
    private static final int SCHEDULES = Integer.getInteger("schedules", 30);

    private Interleavings() {}

    /** An argument says that the class path has a kernel with a planted fault, which is to be found. */
    public static void main(String[] arguments) {
        if (arguments.length == 0) {
            report("rendezvous", Interleavings::rendezvous);
            report("buffered", Interleavings::buffered);
            report("interrupt", Interleavings::interrupt);
            report("alt", Interleavings::alt);
            report("cancellation", Interleavings::cancellation);
        } else {
            try {
                Lincheck.runConcurrentTest(100 * SCHEDULES, Interleavings::buffered);
                System.out.println("planted: missed");
            } catch (AssertionError found) {
                System.out.println(String.valueOf(found.getMessage()).contains("hung") ? "planted: caught" : found);
            }
        }
        System.exit(0);
    }

    /** A first run links the calls, so that those under Lincheck are all alike. */
    private static void report(String name, Runnable scenario) {
        for (int warming = 0; warming < 200; warming++) {
            scenario.run();
        }
        Lincheck.runConcurrentTest(SCHEDULES, scenario);
        System.out.println(name + ": sound");
    }

    private static void rendezvous() {
        var cores = new Cores();
        Channel line = Channel.open(cores.run, "line", 0, null);
        cores.runAll(() -> line.writeInt(5), () -> require(line.readInt(false) == 5));
    }

    /** A wait at a buffer parks by the permit, where one at a rendezvous parks in advance. */
    private static void buffered() {
        var cores = new Cores();
        Channel line = Channel.open(cores.run, "line", 0, ChannelBuffer.holding(1, true));
        cores.runAll(() -> line.writeInt(5), () -> require(line.readInt(false) == 5));
    }

    /** The interrupt finds the reader in its first wait, between the two, or in its second, which nobody else ends. */
    private static void interrupt() {
        var cores = new Cores();
        Channel line = Channel.open(cores.run, "line", 0, null);
        Channel silent = Channel.open(cores.run, "silent", 0, null);
        cores.runAll(
                () -> {
                    try {
                        line.readInt(false);
                        silent.readInt(false);
                        require(false);
                    } catch (ProcessInterruptedException expected) {
                        // It has ended as it should.
                    }
                },
                () -> {
                    line.writeInt(1);
                    cores.run.declared().getFirst().interrupt();
                });
    }

    private static void alt() {
        var cores = new Cores();
        Channel[] lines = {Channel.open(cores.run, "a", 0, null), Channel.open(cores.run, "b", 0, null)};
        KernelGuard[] guards = {lines[0].input(), lines[1].input()};
        cores.runAll(() -> lines[0].writeInt(1), () -> lines[1].writeInt(2), () -> {
            AltSelection selection = AltSelection.of(Proc.current("the reader"));
            require(lines[selection.select(guards, null, 0)].readInt(false)
                            + lines[selection.select(guards, null, 0)].readInt(false)
                    == 3);
        });
    }

    /** A write that the end of the run cuts short delivers nothing, and one that returns delivers once. */
    private static void cancellation() {
        var cores = new Cores();
        Channel line = Channel.open(cores.run, "line", 0, null);
        var done = new int[2];
        cores.runAll(
                () -> {
                    line.writeInt(1);
                    done[0] = 1;
                },
                () -> done[1] = line.readInt(false),
                () -> {
                    cores.run.stop(new RunEnding.Finished());
                    cores.unwind();
                });
        require(done[0] == done[1]);
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new IllegalStateException("a value was lost or doubled");
        }
    }

    /** The live scheduler's use of a process's permit, with a flag in place of the run queues. */
    private static final class Cores implements Scheduler {
        final Run run = new Run(_ -> this);

        void runAll(CSProcess... bodies) {
            var threads = new Thread[bodies.length];
            for (int i = 0; i < bodies.length; i++) {
                Proc process = run.declare("p" + i, new Proc.Attributes(false, false, 0), bodies[i]);
                process.attach(new AtomicBoolean());
                require(process.startWoven());
                threads[i] = new Thread(() -> serve(process));
            }
            try {
                for (Thread thread : threads) {
                    thread.start();
                }
                for (Thread thread : threads) {
                    thread.join();
                }
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            require(run.ending() instanceof RunEnding.Finished);
        }

        private void serve(Proc process) {
            var runner = new Runner() {
                @Override
                protected void replace() {
                    throw new IllegalStateException("the process is not woven");
                }
            };
            var ready = (AtomicBoolean) process.attachment();
            while (process.takeTurn(runner)) {
                if (process.park()) {
                    while (!ready.get()) {
                        Thread.onSpinWait();
                    }
                    ready.set(false);
                }
            }
        }

        @Override
        public void suspend(Proc self, long deadline) {
            throw new IllegalStateException("the process is not woven");
        }

        /** The twin of {@code suspend}, as only the kernel's own are woven to pause. */
        @SuppressWarnings("unused")
        private void suspend(Proc self, long deadline, Workspace workspace) {
            Workspace.pause(workspace);
        }

        @Override
        public void resume(Proc process) {
            if (process.unpark()) {
                giveTurn(process, null);
            }
        }

        @Override
        public void giveTurn(Proc process, Proc caller) {
            require(!((AtomicBoolean) process.attachment()).getAndSet(true));
        }

        @Override
        public void unwind() {
            for (Proc process : run.declared()) {
                process.rouse();
            }
        }

        @Override
        public void start(Proc process) {}

        @Override
        public void begin() {}

        @Override
        public void interrupt(Proc process) {
            process.rouse();
        }

        @Override
        public void work(Proc self, long nanos) {}

        @Override
        public void polled(Proc self) {}

        @Override
        public void finishing(Proc self) {}

        @Override
        public void finished(Proc self) {}

        @Override
        public long now() {
            return 0;
        }

        @Override
        public long clock(Proc self) {
            return 0;
        }

        @Override
        public boolean isLive() {
            return true;
        }

        @Override
        public void patrol() {}

        @Override
        public boolean skipStalled() {
            return false;
        }

        @Override
        public void close() {}
    }
}

package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** A process's wait for standard input. As in Java an interrupt does not end it, but the end of the run does. */
public final class StdinWait implements Wait {

    /** Input that comes within this time takes no virtual time, so that a run fed by a pipe is the same every time. */
    private static final long PROMPT = Duration.ofMillis(500).toNanos();

    private static final long BETWEEN_LOOKS = Duration.ofMillis(20).toNanos();
    private static final StdinWait ANY = new StdinWait();

    private StdinWait() {}

    /** Blocks the calling process until the input has come. */
    public static void await(Proc self, CompletableFuture<?> arrival) {
        self.takeThread("waits for standard input");
        Thread own = Thread.currentThread();
        var _ = arrival.whenComplete((_, _) -> LockSupport.unpark(own));
        long began = System.nanoTime();
        boolean interrupted = false;
        self.enter(AtomicWaitStatus.TIMED, ANY);
        self.timeWait(self.scheduler().now());
        while (!arrival.isDone() && !self.run().isStopping()) {
            interrupted |= self.takeInterrupt();
            if (System.nanoTime() - began < PROMPT || !self.scheduler().suspendForInput(self, arrival)) {
                LockSupport.parkNanos(BETWEEN_LOOKS);
            }
        }
        self.release();
        if (interrupted) {
            own.interrupt();
        }
        self.checkpoint();
    }

    public static boolean holds(Proc process) {
        return process.isWaiting() && process.cause == ANY;
    }

    @Override
    public String operation() {
        return UnfinishedProcess.INPUT;
    }
}

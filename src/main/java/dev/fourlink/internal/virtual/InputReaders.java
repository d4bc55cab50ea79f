package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The processes that wait for standard input while the others go on. The execution token's holder uses it. */
final class InputReaders {
    private static final long BETWEEN_LOOKS = Duration.ofMillis(5).toNanos();

    /** In a run with a time limit, input is waited for no longer than this once nothing else can happen. */
    private static final long PATIENCE = Duration.ofSeconds(2).toNanos();

    private final Run run;
    private final SequencedMap<ProcessTask, CompletableFuture<?>> arrivals = new LinkedHashMap<>();

    InputReaders(Run run) {
        this.run = run;
    }

    void add(ProcessTask reader, CompletableFuture<?> arrival) {
        arrivals.put(reader, arrival);
    }

    void remove(ProcessTask reader) {
        arrivals.remove(reader);
    }

    boolean isEmpty() {
        return arrivals.isEmpty();
    }

    /** The account for time that passes while only input is awaited. Null if none is. */
    @Nullable
    ActivityTime idleAccount() {
        return isEmpty() ? null : arrivals.firstEntry().getKey().entry.timer;
    }

    /** Wakes one whose input has come, and says whether there was one. */
    boolean wakeOne() {
        for (Map.Entry<ProcessTask, CompletableFuture<?>> reader : arrivals.entrySet()) {
            if (reader.getValue().isDone()) {
                remove(reader.getKey());
                reader.getKey().resume();
                return true;
            }
        }
        return false;
    }

    /** Blocks until it has woken one, or the run has stopped. Returns false if it gives up first. */
    boolean awaitOne() {
        long began = System.nanoTime();
        boolean interrupted = false;
        boolean patient = true;
        while (patient && !run.isStopping() && !wakeOne()) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(BETWEEN_LOOKS);
            patient = run.timeLimit() == Scheduler.NEVER || System.nanoTime() - began < PATIENCE;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return patient;
    }
}

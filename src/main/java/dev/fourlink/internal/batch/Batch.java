package dev.fourlink.internal.batch;

import dev.fourlink.BadInputException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Independent tasks on threads of their own. No thread outlives a call, and interrupting the caller interrupts the
 * tasks.
 */
public final class Batch {
    private static final int MOST_AT_ONCE = 1024;

    /** Ends a whole batch, where any other exception might be recorded as one task's result. */
    public static final class Abort extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Abort(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    private Batch() {}

    /** Why a task failed, for a user. */
    public static String reason(Throwable failure) {
        return failure.getClass().getName().startsWith("dev.fourlink.")
                ? String.valueOf(failure.getMessage())
                : failure.toString();
    }

    /** How many tasks run at once unless a user says otherwise. */
    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static int requireParallelism(int atOnce) {
        if (atOnce < 1 || atOnce > MOST_AT_ONCE) {
            throw new BadInputException("from 1 to " + MOST_AT_ONCE + " runs can go at once, not " + atOnce);
        }
        return atOnce;
    }

    /**
     * The task's result for each item, in the items' order. The first failure in that order stops the rest, and is
     * thrown.
     *
     * @param progress is told the fraction done, from the tasks' threads
     */
    public static <T, R> List<R> map(List<T> items, int atOnce, DoubleConsumer progress, Function<T, R> task) {
        var done = new AtomicInteger();
        try (ExecutorService threads = Executors.newFixedThreadPool(atOnce)) {
            try {
                List<Future<R>> results = items.stream()
                        .map(item -> threads.submit(() -> {
                            R result = task.apply(item);
                            progress.accept((double) done.incrementAndGet() / items.size());
                            return result;
                        }))
                        .toList();
                return results.stream().map(Batch::await).toList();
            } finally {
                threads.shutdownNow();
            }
        }
    }

    /** Runs the task, but interrupts it when the time is up. Returns whether it finished first. */
    public static boolean within(Duration limit, Runnable task) {
        try (ExecutorService thread = Executors.newSingleThreadExecutor()) {
            try {
                return await(thread.submit(task, true), limit.toNanos()).isPresent();
            } finally {
                thread.shutdownNow();
            }
        }
    }

    /** For a task that computes for long. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }

    /**
     * Blocks for a task's result, and throws what it threw; or {@link CancellationException} if the caller is
     * interrupted.
     */
    public static <R> R await(Future<R> result) {
        return await(result, Long.MAX_VALUE).orElseThrow();
    }

    private static <R> Optional<R> await(Future<R> result, long nanos) {
        try {
            return Optional.of(result.get(nanos, TimeUnit.NANOSECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException("interrupted").initCause(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }
}

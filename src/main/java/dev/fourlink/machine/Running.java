package dev.fourlink.machine;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.ReplyChannel;
import dev.fourlink.csp.Sender;
import dev.fourlink.internal.kernel.deadlock.WaitSnapshot;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.launch.ApplicationView;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/**
 * A network that {@link Machine#start} has started. Any thread may call any method.
 *
 * <p>The run finishes by itself when its inputs are closed, every process that is not a daemon has ended, and the
 * daemons have passed on what the application wrote. So a clean shutdown closes the senders, reads the receivers to
 * their ends, and then {@linkplain #join() joins}. To {@link #stop} or {@link #close} it drops the work in progress.
 */
public final class Running implements AutoCloseable {
    private final MachineRun launch;
    private final Run run;
    private final ApplicationView ends;
    private final CompletableFuture<Outcome> outcome;
    private volatile boolean outcomeWasTaken;

    Running(MachineRun launch, ApplicationView ends, CompletableFuture<Outcome> outcome) {
        this.launch = launch;
        this.ends = ends;
        this.outcome = outcome;
        run = launch.run();
    }

    /**
     * The application's one sender on an input. Any number of threads may use it, and it stays open until one closes
     * it.
     *
     * @throws BadInputException unless the channel was given to {@link Network#input}
     */
    @SuppressWarnings("unchecked") // it was made for this channel
    public <T> Sender<T> sender(Chan<T> input) {
        return (Sender<T>) ends.sender(input);
    }

    /**
     * The application's one receiver on an output. Any number of threads may use it, and each value goes to one.
     *
     * @throws BadInputException unless the channel was given to {@link Network#output}
     */
    @SuppressWarnings("unchecked") // it was made for this channel
    public <T> Receiver<T> receiver(Chan<T> output) {
        return (Receiver<T>) ends.receiver(output);
    }

    /** Makes a channel for the answer to a request. If the run ends first, whoever waits for the answer is released. */
    @SuppressWarnings("unchecked") // it is new, and so may carry anything
    public <T> ReplyChannel<T> replyChannel() {
        return (ReplyChannel<T>) ends.replyChannel();
    }

    /**
     * Waits until the run has ended and its processes have been unwound. It waits for ever if an input stays open, or
     * if a process waits to write an output that nobody reads.
     *
     * @throws DeadlockException if processes can never continue
     * @throws ProcessFailedException if a process threw
     * @throws CancellationException if the caller is interrupted, which it then still is; the run goes on
     * @throws IllegalStateException if the caller is one of this network's processes
     */
    public Outcome join() {
        return await(Long.MAX_VALUE).orElseThrow();
    }

    /**
     * As {@link #join()}, but the result is empty if the run is still going after this long. {@link #waiting} says why.
     */
    public Optional<Outcome> join(Duration limit) {
        return await(NANOSECONDS.convert(limit));
    }

    /** A future of what {@link #join()} returns or throws. To complete or cancel it does nothing to the run. */
    public CompletableFuture<Outcome> outcome() {
        outcomeWasTaken = true;
        return outcome.copy();
    }

    /** What each process that has not ended is doing now. The longest waits come first. */
    public List<Waiting> waiting() {
        return launch.waiting();
    }

    /**
     * Ends the run now, unless it has ended, and waits for its processes to be unwound. One that is blocked outside the
     * kernel is interrupted. Values in the outputs' buffers can still be read, and after them every end is closed.
     */
    public void stop() {
        WaitSnapshot.cutShort(run, new RunEnding.Interrupted());
        if (!isOwnProcess() && !run.isSupervisor(Thread.currentThread())) {
            outcome.exceptionally(_ -> null).join();
        }
    }

    /**
     * {@linkplain #stop Stops} the run. So that no fault goes unseen, it then throws as {@link #join()} would, unless
     * the application has joined the run, taken its future, or been told of the fault at a channel.
     */
    @Override
    public void close() {
        stop();
        if (outcome.isCompletedExceptionally()
                && !outcomeWasTaken
                && !run.outsideErrors().wasFaultThrown()) {
            outcomeWasTaken = true;
            throw unchecked(outcome.exceptionNow());
        }
    }

    @Override
    public String toString() {
        return "network '" + launch.name() + "', " + (outcome.isDone() ? "ended" : "running");
    }

    private Optional<Outcome> await(long nanos) {
        if (isOwnProcess()) {
            throw new IllegalStateException("a process of network '" + launch.name() + "' cannot wait for its end");
        }
        try {
            return Optional.of(outcome.get(nanos, NANOSECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            outcomeWasTaken = true;
            throw unchecked(outcome.exceptionNow());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            var cancelled = new CancellationException(
                    "the thread was interrupted as it waited for network '" + launch.name() + "', which runs on");
            cancelled.initCause(e);
            throw cancelled;
        }
    }

    private boolean isOwnProcess() {
        Proc self = Proc.currentOrNull();
        return self != null && self.run() == run;
    }

    private static RuntimeException unchecked(Throwable thrown) {
        return thrown instanceof RuntimeException fault
                ? fault
                : new IllegalStateException("the machine failed", thrown);
    }
}

package dev.fourlink.flow;

import dev.fourlink.csp.Sender;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.OutsideErrors;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The adapter of {@link Flows#subscriber}. Rules are cited by their numbers in the Reactive Streams specification. */
final class ChannelSubscriber<T> implements Flow.Subscriber<T> {
    private sealed interface Signal<T> {}

    private record Next<T>(T value) implements Signal<T> {}

    /** The error is null if the stream is complete. */
    private record End<T>(@Nullable Throwable error) implements Signal<T> {}

    private final Sender<T> sender;
    private final Lease lease;
    private final BlockingQueue<Signal<T>> signals = new LinkedBlockingQueue<>();
    private final AtomicBoolean subscribed = new AtomicBoolean();
    private volatile boolean ended;

    ChannelSubscriber(Sender<T> sender, Lease lease) {
        this.sender = sender;
        this.lease = lease;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        Objects.requireNonNull(subscription, "subscription");
        if (subscribed.getAndSet(true)) {
            subscription.cancel(); // rule 2.5
        } else {
            Flows.threadFor(lease).start(() -> serve(subscription));
        }
    }

    @Override
    public void onNext(T value) {
        signals.add(new Next<>(Objects.requireNonNull(value, "value")));
    }

    @Override
    public void onError(Throwable error) {
        end(Objects.requireNonNull(error, "error"));
    }

    @Override
    public void onComplete() {
        end(null);
    }

    private void end(@Nullable Throwable error) {
        ended = true;
        signals.add(new End<>(error));
    }

    /** Once the stream has ended, its subscription is not to be used (rule 2.4). */
    private void serve(Flow.Subscription subscription) {
        try {
            for (Signal<T> signal = next(subscription); signal != null; signal = next(subscription)) {
                if (signal instanceof End<T>(Throwable error)) {
                    finish(error);
                    return;
                }
                if (!write(((Next<T>) signal).value)) {
                    break;
                }
            }
        } catch (RuntimeException | InterruptedException e) {
            finish(e);
        }
        if (!ended) {
            subscription.cancel();
        }
    }

    /** Null if the channel will take no more. */
    private @Nullable Signal<T> next(Flow.Subscription subscription) throws InterruptedException {
        if (!ended) {
            subscription.request(1);
        }
        Signal<T> signal = null;
        while (signal == null && !lease.isSpent()) {
            signal = signals.poll(Flows.BETWEEN_LOOKS.toNanos(), TimeUnit.NANOSECONDS);
        }
        return signal;
    }

    /** Returns false if the channel will take no more. Nobody here can report a fault, so it still counts as unseen. */
    private boolean write(T value) {
        try {
            OutsideErrors.withoutReporting(() -> sender.write(value));
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }

    private void finish(@Nullable Throwable error) {
        if (error != null) {
            lease.end()
                    .channel()
                    .run()
                    .stop(new RunEnding.Failed(
                            "the publisher that feeds " + lease.end().name(), error));
        }
        sender.close();
    }
}

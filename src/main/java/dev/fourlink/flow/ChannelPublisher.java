package dev.fourlink.flow;

import dev.fourlink.csp.ChannelClosedException;
import dev.fourlink.csp.Receiver;
import dev.fourlink.internal.kernel.channel.Lease;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Flow;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The adapter of {@link Flows#publisher}. Rules are cited by their numbers in the Reactive Streams specification. */
final class ChannelPublisher<T> implements Flow.Publisher<T> {
    private static final Flow.Subscription REFUSED = new Flow.Subscription() {
        @Override
        public void request(long count) {}

        @Override
        public void cancel() {}
    };

    private final Receiver<T> receiver;
    private final Lease lease;
    private final AtomicBoolean taken = new AtomicBoolean();

    ChannelPublisher(Receiver<T> receiver, Lease lease) {
        this.receiver = receiver;
        this.lease = lease;
    }

    @Override
    public void subscribe(Flow.Subscriber<? super T> subscriber) {
        Objects.requireNonNull(subscriber, "subscriber");
        if (taken.getAndSet(true)) {
            subscriber.onSubscribe(REFUSED);
            subscriber.onError(new IllegalStateException(
                    "the publisher of channel '" + lease.end().name() + "' already has its one subscriber"));
            return;
        }
        var subscription = new Delivery();
        // The channel may remember the thread after its end, and so the thread's task (rule 3.13).
        var handed = new AtomicReference<Flow.@Nullable Subscriber<? super T>>(subscriber);
        Flows.threadFor(lease).start(() -> subscription.serve(Objects.requireNonNull(handed.getAndSet(null))));
    }

    /** Only its thread refers to the subscriber, and gives every signal (rule 1.3). */
    private final class Delivery implements Flow.Subscription {
        private final AtomicLong demand = new AtomicLong();
        private final Semaphore news = new Semaphore(0);
        private volatile boolean cancelled;
        private volatile @Nullable IllegalArgumentException badRequest;

        @Override
        public void request(long count) {
            if (count <= 0) {
                badRequest = new IllegalArgumentException(
                        "a subscriber requested " + count + " values, but a non-positive request breaks rule 3.9");
                leave();
            } else if (demand.getAndAccumulate(count, (had, more) -> had + more < 0 ? Long.MAX_VALUE : had + more)
                    == 0) {
                news.release();
            }
        }

        @Override
        public void cancel() {
            cancelled = true;
            leave();
        }

        private void leave() {
            receiver.close();
            news.release();
        }

        /** What a subscriber throws cancels it, and goes to the thread's handler (rule 2.13). */
        void serve(Flow.Subscriber<? super T> subscriber) {
            try (receiver) {
                subscriber.onSubscribe(this);
                boolean goesOn = true;
                while (goesOn && !cancelled) {
                    goesOn = signalNext(subscriber);
                }
            }
        }

        private boolean signalNext(Flow.Subscriber<? super T> subscriber) {
            T value;
            try {
                value = next();
            } catch (RuntimeException e) {
                RuntimeException error = badRequest != null ? badRequest : e;
                if (error instanceof ChannelClosedException && lease.wasCutShort()) {
                    error = new CancellationException("the network was stopped before channel '"
                            + lease.end().name() + "' had closed");
                }
                if (!cancelled && error instanceof ChannelClosedException) {
                    subscriber.onComplete();
                } else if (!cancelled) {
                    subscriber.onError(error);
                }
                return false;
            }
            demand.decrementAndGet();
            subscriber.onNext(value);
            return true;
        }

        /** The end of a stream needs no demand, so a channel that will only throw is read at once. */
        private T next() {
            while (demand.get() == 0 && !cancelled && badRequest == null && !lease.isSpent()) {
                try {
                    var _ = news.tryAcquire(Flows.BETWEEN_LOOKS.toNanos(), TimeUnit.NANOSECONDS);
                    news.drainPermits();
                } catch (InterruptedException e) {
                    throw new CancellationException(
                            "the thread that publishes " + lease.end().name() + " was interrupted");
                }
            }
            if (cancelled || badRequest != null) {
                throw new CancellationException("the subscription is over");
            }
            return Objects.requireNonNull(receiver.read(), "a stream cannot carry null");
        }
    }
}

package dev.fourlink.flow;

import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import dev.fourlink.internal.kernel.channel.Lease;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Flow;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;

/**
 * Joins an application's ends of a running network to reactive streams. Each adapter moves values on a virtual thread
 * of its own, so no method of a subscription or a subscriber waits for the network.
 */
public final class Flows {
    /** How often an adapter that has nothing to do looks whether its channel has closed. */
    static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    private Flows() {}

    /**
     * Publishes what the receiver reads, to one subscriber. Any later one gets an {@link IllegalStateException}.
     *
     * <p>It reads only what has been requested, so a slow subscriber holds the network back. The subscriber is
     * completed when the channel closes, and is given an error if the network fails or is stopped first. To cancel
     * closes the receiver.
     */
    public static <T> Flow.Publisher<T> publisher(Receiver<T> receiver) {
        return new ChannelPublisher<>(receiver, leaseOf(receiver));
    }

    /**
     * A subscriber that writes what it is given, for one subscription.
     *
     * <p>It requests a value only when the last has been written. Completion closes the sender. An error fails the
     * network, so that a broken stream is never taken for a whole one. It cancels if the channel closes or the run
     * ends.
     */
    public static <T> Flow.Subscriber<T> subscriber(Sender<T> sender) {
        return new ChannelSubscriber<>(sender, leaseOf(sender));
    }

    static Thread.Builder threadFor(Lease lease) {
        return Thread.ofVirtual().name("flow of " + lease.end().name());
    }

    private static Lease leaseOf(Guard end) {
        return (Lease) Objects.requireNonNull(FourlinkBridge.hookOf(end));
    }
}

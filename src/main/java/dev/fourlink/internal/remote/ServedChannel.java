package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.remote.ChannelServer;
import dev.fourlink.internal.kernel.remote.RemoteCaller;
import dev.fourlink.internal.kernel.remote.RemoteOffer;
import dev.fourlink.internal.kernel.remote.RemoteRequest;
import dev.fourlink.internal.link.Endpoint;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A channel whose home is this host, and the other hosts that use it. It decides how long an ALT on another host waits
 * here for a partner before it is refused. The endpoint's thread runs it, but for the listener's methods.
 */
final class ServedChannel implements ChannelServer.Listener {
    /**
     * How long a lower host's ALT may wait for one here that is itself away asking. Otherwise the two could refuse each
     * other for ever.
     */
    private static final long PATIENCE = Duration.ofMillis(2).toNanos();

    /** How long an ALT may wait for one on another host, which has first to get a hint and then to ask again. */
    private static final long PATIENCE_FOR_A_VISITOR = Duration.ofMillis(100).toNanos();

    final String name;
    final ChannelServer home;
    private final int place;
    private final boolean buffered;
    private final Set<Integer> visitors;
    private final Endpoint endpoint;
    private final BiConsumer<Integer, HostMessage> send;

    /** The hosts that have been refused at each end, and are owed a hint. */
    private final Set<Integer> refusedReaders = new HashSet<>();

    private final Set<Integer> refusedWriters = new HashSet<>();

    /** One offer, which is answered when it has a partner or when its time is up, whichever is first. */
    private final class Visit {
        private final int host;
        private final boolean input;
        private final Consumer<RemoteRequest.Answer> answered;
        private @Nullable RemoteOffer offer;

        Visit(int host, boolean input, Consumer<RemoteRequest.Answer> answered) {
            this.host = host;
            this.input = input;
            this.answered = answered;
        }

        void end() {
            RemoteOffer open = offer;
            offer = null;
            if (open != null) {
                RemoteRequest.Answer answer = home.end(open);
                if (answer.verdict() != RemoteRequest.Verdict.DONE) {
                    refused(input).add(host);
                }
                answered.accept(answer);
            }
        }
    }

    @SuppressWarnings("this-escape") // the server calls its listener only once the run has started
    ServedChannel(
            int place,
            Channel channel,
            Set<Integer> visitors,
            Endpoint endpoint,
            BiConsumer<Integer, HostMessage> send) {
        this.place = place;
        this.visitors = visitors;
        this.endpoint = endpoint;
        this.send = send;
        buffered = channel.isBuffered();
        name = "channel '" + channel.name() + "'";
        home = ChannelServer.install(channel, this);
    }

    /** If {@code ownAltIsAway}, an ALT of this host's that could be the partner is itself waiting for an answer. */
    void offer(
            RemoteCaller caller, RemoteRequest request, boolean ownAltIsAway, Consumer<RemoteRequest.Answer> answered) {
        boolean input = request.kind() == RemoteRequest.Kind.OFFER_INPUT;
        long patience = !buffered && !refused(!input).isEmpty() ? PATIENCE_FOR_A_VISITOR : ownAltIsAway ? PATIENCE : 0;
        var visit = new Visit(caller.host(), input, answered);
        RemoteOffer offer = home.offer(caller, request, () -> later(visit::end));
        visit.offer = offer;
        if (offer.isWaiting() && patience > 0) {
            endpoint.schedule(patience, visit::end);
        } else {
            visit.end();
        }
    }

    @Override
    public void mayAccept(boolean input) {
        later(() -> {
            refused(input).forEach(host -> send.accept(host, new HostMessage.Hint(place, input)));
            refused(input).clear();
        });
    }

    @Override
    public void poisoned(int strength) {
        visitors.forEach(host -> send.accept(host, new HostMessage.Poisoned(place, strength)));
    }

    private Set<Integer> refused(boolean input) {
        return input ? refusedReaders : refusedWriters;
    }

    /** The caller holds the channel's lock. */
    private void later(Runnable task) {
        endpoint.execute(task);
    }
}

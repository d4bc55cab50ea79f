package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelListener;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A channel on the one host that keeps its state, which is its first reader's. A request from another host is done here
 * by a {@link RemoteProcessProxy}, under the same rules as any operation. One thread runs the requests.
 */
public final class ChannelServer implements ChannelListener {
    /** Tells the other hosts. It is called under the channel's lock, so it must not block. */
    public interface Listener {
        /** An offer at this end was refused, but another might not be. */
        void mayAccept(boolean input);

        void poisoned(int strength);
    }

    private final Channel channel;
    private final Listener listener;

    /** The ends at which an offer has been refused since the listener was last told. Under the channel's lock. */
    private final Set<ChannelEnd> hintsOwed = new HashSet<>(2);

    private ChannelServer(Channel channel, Listener listener) {
        this.channel = channel;
        this.listener = listener;
    }

    /** Opens the channel to other hosts. Call before the run starts. */
    public static ChannelServer install(Channel channel, Listener listener) {
        var server = new ChannelServer(channel, listener);
        channel.exportThrough(server);
        return server;
    }

    /**
     * Does a request that is not an offer. The answer may come under the channel's lock, from any thread.
     *
     * @return a way to withdraw it
     */
    public Runnable perform(RemoteCaller caller, RemoteRequest request, Consumer<RemoteRequest.Answer> answered) {
        switch (request.kind()) {
            case WRITE, POST -> {
                return RemoteProcessProxy.write(caller, channel, request, answered);
            }
            case READ, START_READ -> {
                return RemoteProcessProxy.read(
                        caller, channel, request.kind() == RemoteRequest.Kind.START_READ, answered);
            }
            case END_READ -> answered.accept(RemoteRequest.Answer.of(channel.endExtension(null)));
            case POLL_INPUT, POLL_OUTPUT -> {
                ChannelEnd end = request.kind() == RemoteRequest.Kind.POLL_INPUT ? channel.input() : channel.output();
                answered.accept(RemoteRequest.Answer.of(channel.isReadyNow(caller.proxy(() -> {}), end)));
            }
            case UNRESERVE_INPUT, UNRESERVE_OUTPUT -> {
                channel.unreserve(
                        request.kind() == RemoteRequest.Kind.UNRESERVE_INPUT ? channel.input() : channel.output(),
                        caller.proxy(() -> {}));
                answered.accept(RemoteRequest.Answer.of(true));
            }
            case CLOSE -> {
                channel.close(Objects.requireNonNull(channel.leases()).get(request.number()), null);
                answered.accept(RemoteRequest.Answer.of(true));
            }
            case POISON_INPUT, POISON_OUTPUT -> {
                channel.poisonAtOnce(
                        request.kind() == RemoteRequest.Kind.POISON_INPUT ? channel.input() : channel.output(),
                        request.number(),
                        null);
                answered.accept(RemoteRequest.Answer.of(true));
            }
            case OFFER_INPUT, OFFER_OUTPUT, SYNC, ENROL, RESIGN ->
                throw new IllegalArgumentException(request.kind() + " is not performed on a channel");
        }
        return () -> {};
    }

    /** Enables a guard for the caller. The offer must then be {@linkplain #end ended}, now or soon. */
    public RemoteOffer offer(RemoteCaller caller, RemoteRequest request, Runnable partnerHasCome) {
        ChannelEnd end = request.kind() == RemoteRequest.Kind.OFFER_INPUT ? channel.input() : channel.output();
        return new RemoteOffer(caller, end, request.number() == 1, partnerHasCome);
    }

    /** Gives an offer's answer. After a refusal the listener is told of the next chance. */
    public RemoteRequest.Answer end(RemoteOffer offer) {
        RemoteRequest.Answer answer = offer.end();
        if (answer.verdict() != RemoteRequest.Verdict.DONE) {
            channel.lock();
            hintsOwed.add(offer.channelEnd());
            changed();
            channel.unlock();
        }
        return answer;
    }

    @Override
    public void changed() {
        if (!hintsOwed.isEmpty()) {
            hintIfOwed(channel.input());
            hintIfOwed(channel.output());
        }
    }

    private void hintIfOwed(ChannelEnd end) {
        boolean hopeful = channel.isReady(end)
                || (!channel.isBuffered() && !channel.altsAt(end.opposite()).isEmpty());
        if (hopeful && hintsOwed.remove(end)) {
            listener.mayAccept(end.isInput());
        }
    }

    @Override
    public void poisoned(int strength) {
        listener.poisoned(strength);
    }
}

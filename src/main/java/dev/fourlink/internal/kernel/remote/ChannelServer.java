package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelListener;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.function.Consumer;

/**
 * A channel on the one host that keeps its state, which is its first reader's. A request from another host is done here
 * by a {@link RemoteProcessProxy}, under the same rules as any operation. One thread runs the requests.
 */
public final class ChannelServer implements ChannelListener {
    /** Tells the other hosts. It is called under the channel's lock, so it must not block. */
    public interface Listener {
        /** The last {@link #offer} was refused, but another might not be. */
        void mayAccept();

        void poisoned(int strength);
    }

    private final Channel channel;
    private final Listener listener;

    /** Under the channel's lock. */
    private boolean hintOwed;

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
     * Does a request for a process of this family. The answer may come under the channel's lock, from any thread.
     *
     * @return a way to withdraw it
     */
    public Runnable perform(Proc family, RemoteRequest request, Consumer<RemoteRequest.Answer> answered) {
        switch (request.kind()) {
            case WRITE, POST -> {
                return RemoteProcessProxy.write(family, channel, request, answered);
            }
            case READ, START_READ -> {
                return RemoteProcessProxy.read(
                        family, channel, request.kind() == RemoteRequest.Kind.START_READ, answered);
            }
            case END_READ -> answered.accept(RemoteRequest.Answer.of(channel.endExtension(null)));
            case POLL_INPUT -> answered.accept(RemoteRequest.Answer.of(channel.isReadyNow(channel.input())));
            case POLL_OUTPUT -> answered.accept(RemoteRequest.Answer.of(channel.isReadyNow(channel.output())));
            case POISON_INPUT, POISON_OUTPUT -> {
                channel.poisonAtOnce(
                        request.kind() == RemoteRequest.Kind.POISON_INPUT ? channel.input() : channel.output(),
                        request.number(),
                        null);
                answered.accept(RemoteRequest.Answer.of(true));
            }
            case OFFER, SYNC, ENROL, RESIGN ->
                throw new IllegalArgumentException(request.kind() + " is not performed on a channel");
        }
        return () -> {};
    }

    /**
     * Says whether a write would now go ahead, and commits a reader's ALT to it if that is needed. After a refusal the
     * listener is told of the next chance.
     */
    public boolean offer() {
        channel.lock();
        AltSelection reader = channel.input().alt;
        boolean ready = channel.isReady(channel.output())
                || (channel.store() == null && reader != null && reader.commitAlone(channel.input()));
        hintOwed = !ready;
        channel.unlock();
        return ready;
    }

    @Override
    public void changed() {
        if (hintOwed
                && (channel.isReady(channel.output()) || (channel.store() == null && channel.input().alt != null))) {
            hintOwed = false;
            listener.mayAccept();
        }
    }

    @Override
    public void poisoned(int strength) {
        listener.poisoned(strength);
    }
}

package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelOperations;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.Objects;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/**
 * A channel as seen from a host that is not its {@link ChannelServer}: each operation is a request.
 *
 * <p>An output guard cannot know from here whether it is ready. So its ALT first gives up all its guards, and then
 * asks. After a refusal it asks no more until the home sends a {@link #hint}. The channel's lock guards
 * {@link #refused} and the output end's ALT.
 */
public final class RemoteChannel implements ChannelOperations {
    private final Channel channel;
    private final RemoteRequest.Sender sender;
    private final boolean endless;
    private boolean refused;
    private volatile int poison;

    private RemoteChannel(Channel channel, RemoteRequest.Sender sender) {
        this.channel = channel;
        this.sender = sender;
        ChannelBuffer store = channel.store();
        endless = store != null && store.isEndless();
    }

    /** Makes the channel's ends use a new proxy. Call before the run starts. */
    public static RemoteChannel install(Channel channel, RemoteRequest.Sender sender) {
        var proxy = new RemoteChannel(channel, sender);
        channel.redirectTo(proxy);
        return proxy;
    }

    /** A reader has come, or there is room, so an ALT may ask again. */
    public void hint() {
        channel.lock();
        refused = false;
        AltSelection waiting = channel.output().alt;
        if (waiting != null) {
            waiting.claim();
        }
        channel.unlock();
    }

    /** The channel has been poisoned. Only a post needs telling, as it gets no answer. */
    public void poisoned(int strength) {
        poison = strength;
    }

    @Override
    public void write(@Nullable Object item) {
        channel.freeEndsIn(item);
        send(0, item);
    }

    @Override
    public void writeInt(int number) {
        send(1, number);
    }

    @Override
    public @Nullable Object read(boolean extended) {
        return ask(
                        channel.input(),
                        RemoteRequest.of(extended ? RemoteRequest.Kind.START_READ : RemoteRequest.Kind.READ, 0))
                .item();
    }

    @Override
    public int readInt(boolean extended) {
        return (Integer) Objects.requireNonNull(read(extended));
    }

    @Override
    public void endRead() {
        boolean ended = isDone(channel.input(), RemoteRequest.Kind.END_READ, 0);
        caller(channel.input());
        if (!ended) {
            throw channel.strayEndRead();
        }
    }

    @Override
    public boolean pending(ChannelEnd end) {
        boolean ready = isDone(end, end.isInput() ? RemoteRequest.Kind.POLL_INPUT : RemoteRequest.Kind.POLL_OUTPUT, 0);
        if (!ready) {
            channel.run().scheduler().polled(end.caller());
        }
        return ready;
    }

    @Override
    public void poison(ChannelEnd end, int strength) {
        caller(end);
        if (strength > 0) {
            isDone(end, end.isInput() ? RemoteRequest.Kind.POISON_INPUT : RemoteRequest.Kind.POISON_OUTPUT, strength);
        }
    }

    /**
     * It never says that the guard is ready, so that the ALT goes on to enable the rest, which it needs if it is
     * refused.
     */
    @Override
    public boolean enable(ChannelEnd end, AltSelection selection) {
        channel.lock();
        channel.output().alt = selection;
        if (!refused) {
            selection.claim();
        }
        channel.unlock();
        return false;
    }

    @Override
    public boolean disable(ChannelEnd end, AltSelection selection) {
        channel.lock();
        channel.output().alt = null;
        boolean worthAsking = !refused;
        channel.unlock();
        return worthAsking;
    }

    @Override
    public boolean confirm(Proc owner) {
        return endless
                || RemoteCall.make(
                                        owner,
                                        sender,
                                        RemoteRequest.of(RemoteRequest.Kind.OFFER, 0),
                                        channel.output(),
                                        this::noteRefusal)
                                .verdict()
                        == RemoteRequest.Verdict.DONE;
    }

    /** {@code unboxed} is 1 for a channel of ints. */
    private void send(int unboxed, @Nullable Object item) {
        Proc self = caller(channel.output());
        if (!endless) {
            ask(channel.output(), new RemoteRequest(RemoteRequest.Kind.WRITE, unboxed, item));
        } else if (poison > 0) {
            throw FourlinkBridge.poison(poison);
        } else {
            sender.send(self, new RemoteRequest(RemoteRequest.Kind.POST, unboxed, item), _ -> {});
        }
    }

    /** Unwinds the caller if the run is stopping. */
    private static Proc caller(ChannelEnd end) {
        Proc self = end.caller();
        self.checkpoint();
        return self;
    }

    private void noteRefusal(RemoteRequest.Answer answer) {
        channel.lock();
        refused = answer.verdict() != RemoteRequest.Verdict.DONE;
        channel.unlock();
    }

    private boolean isDone(ChannelEnd end, RemoteRequest.Kind kind, int number) {
        return ask(end, RemoteRequest.of(kind, number)).verdict() == RemoteRequest.Verdict.DONE;
    }

    private RemoteRequest.Answer ask(ChannelEnd end, RemoteRequest request) {
        RemoteRequest.Answer answer = RemoteCall.make(end.caller(), sender, request, end, _ -> {});
        if (answer.verdict() == RemoteRequest.Verdict.POISONED) {
            throw FourlinkBridge.poison(answer.number());
        }
        return answer;
    }
}

package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelOperations;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/**
 * A channel as seen from a host that is not its {@link ChannelServer}: each operation is a request.
 *
 * <p>A guard cannot know from here whether it is ready. So its ALT first gives up all its guards, and then asks. After
 * a refusal nobody asks about that end until the home sends a {@link #hint}. The channel's lock guards each
 * {@link Guards}.
 */
public final class RemoteChannel implements ChannelOperations {
    /** What this host knows of the ALTs at one end. */
    private static final class Guards {
        final Set<AltSelection> waiting = new LinkedHashSet<>(2);

        /** Those for which the home has reserved a partner. */
        final Set<Proc> reservers = new HashSet<>(2);

        boolean refused;

        boolean isWorthAsking(AltSelection selection) {
            return !refused || reservers.contains(selection.owner());
        }
    }

    private final Channel channel;
    private final RemoteRequest.Sender sender;
    private final boolean endless;
    private final Guards readers = new Guards();
    private final Guards writers = new Guards();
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

    /** A partner has come, or there is a value or room, so an ALT may ask again. */
    public void hint(boolean input) {
        Guards guards = input ? readers : writers;
        channel.lock();
        guards.refused = false;
        guards.waiting.forEach(AltSelection::claim);
        channel.unlock();
    }

    /** The channel has been poisoned or closed. Only a post needs telling, as it gets no answer. */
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
        beginTransfer(channel.input());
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
        Guards guards = guardsAt(end);
        channel.lock();
        guards.waiting.add(selection);
        if (guards.isWorthAsking(selection)) {
            selection.claim();
        }
        channel.unlock();
        return false;
    }

    @Override
    public boolean disable(ChannelEnd end, AltSelection selection) {
        Guards guards = guardsAt(end);
        channel.lock();
        guards.waiting.remove(selection);
        boolean worthAsking = guards.isWorthAsking(selection);
        channel.unlock();
        return worthAsking;
    }

    @Override
    public boolean confirm(ChannelEnd end, AltSelection selection) {
        if (endless && !end.isInput()) {
            return true;
        }
        Proc owner = selection.owner();
        var offer = RemoteRequest.of(
                end.isInput() ? RemoteRequest.Kind.OFFER_INPUT : RemoteRequest.Kind.OFFER_OUTPUT,
                selection.isPrompt() ? 1 : 0);
        return RemoteCall.make(owner, sender, offer, end, answer -> noteAnswer(guardsAt(end), owner, answer))
                        .verdict()
                == RemoteRequest.Verdict.DONE;
    }

    @Override
    public boolean hasReserved(ChannelEnd end, Proc process) {
        channel.lock();
        boolean has = guardsAt(end).reservers.contains(process);
        channel.unlock();
        return has;
    }

    @Override
    public void unreserve(ChannelEnd end, Proc process) {
        forgetReservation(end, process);
        if (process.isCurrent()) {
            isDone(end, end.isInput() ? RemoteRequest.Kind.UNRESERVE_INPUT : RemoteRequest.Kind.UNRESERVE_OUTPUT, 0);
        }
    }

    @Override
    public void close(Lease lease, Proc self) {
        lease.markClosed();
        isDone(lease.end(), RemoteRequest.Kind.CLOSE, lease.index());
    }

    /** {@code unboxed} is 1 for a channel of ints. */
    private void send(int unboxed, @Nullable Object item) {
        Proc self = beginTransfer(channel.output());
        if (!endless) {
            ask(channel.output(), new RemoteRequest(RemoteRequest.Kind.WRITE, unboxed, item));
        } else if (poison != 0) {
            throw refusal(channel.output(), poison);
        } else {
            sender.send(self, new RemoteRequest(RemoteRequest.Kind.POST, unboxed, item), _ -> {});
        }
    }

    /** Only this host knows which lease the caller is using. */
    private Proc beginTransfer(ChannelEnd end) {
        Proc self = caller(end);
        if (Lease.isClosedTo(self, end)) {
            throw refusal(end, Refusal.OWN_END_CLOSED);
        }
        forgetReservation(end, self);
        return self;
    }

    private void forgetReservation(ChannelEnd end, Proc process) {
        channel.lock();
        guardsAt(end).reservers.remove(process);
        channel.unlock();
    }

    private Guards guardsAt(ChannelEnd end) {
        return end.isInput() ? readers : writers;
    }

    private static RuntimeException refusal(ChannelEnd end, int reason) {
        return reason > 0 ? FourlinkBridge.poison(reason) : end.refusal(end.caller(), reason);
    }

    /** Unwinds the caller if the run is stopping. */
    private static Proc caller(ChannelEnd end) {
        Proc self = end.caller();
        self.checkpoint();
        return self;
    }

    private void noteAnswer(Guards guards, Proc owner, RemoteRequest.Answer answer) {
        channel.lock();
        guards.refused = answer.verdict() != RemoteRequest.Verdict.DONE;
        if (answer.number() == 1) {
            guards.reservers.add(owner);
        } else {
            guards.reservers.remove(owner);
        }
        channel.unlock();
    }

    private boolean isDone(ChannelEnd end, RemoteRequest.Kind kind, int number) {
        return ask(end, RemoteRequest.of(kind, number)).verdict() == RemoteRequest.Verdict.DONE;
    }

    private RemoteRequest.Answer ask(ChannelEnd end, RemoteRequest request) {
        RemoteRequest.Answer answer = RemoteCall.make(end.caller(), sender, request, end, _ -> {});
        if (answer.verdict() == RemoteRequest.Verdict.POISONED) {
            throw refusal(end, answer.number());
        }
        return answer;
    }
}

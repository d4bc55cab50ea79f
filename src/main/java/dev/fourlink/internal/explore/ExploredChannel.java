package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelMoves;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A channel under a check. It moves nothing and wakes no ALT by itself, as the search makes each of its
 * {@link ChannelMoves}.
 */
final class ExploredChannel extends Channel {
    private final StateHasher hasher;
    private final StateHasher.Contents contents;
    private final @Nullable StepObserver observer;

    /** The identity of the first process to use each end. */
    private final IdentityHashMap<ChannelEnd, Long> firstUsers = new IdentityHashMap<>(2);

    ExploredChannel(
            Run run,
            String name,
            int messageBytes,
            @Nullable ChannelBuffer store,
            StateHasher hasher,
            StateHasher.Contents contents,
            @Nullable StepObserver observer) {
        super(run, name, messageBytes, store);
        this.hasher = hasher;
        this.contents = contents;
        this.observer = observer;
    }

    /**
     * A process looks at the channel without committing itself. Whether a partner is committed does not matter, as it
     * may be late; whether a buffer is empty does.
     */
    void noteLook() {
        if (store() != null) {
            run().explorer().contested(name());
        }
    }

    @Override
    protected void changesUser(Proc self, ChannelEnd end) {
        if (firstUsers.computeIfAbsent(end, _ -> self.identity()) != self.identity()) {
            run().explorer().contested(name());
        }
    }

    @Override
    protected boolean begin(Proc self, ChannelEnd end, boolean pauses) {
        noteUse();
        return arriveOrThrow(self, end);
    }

    @Override
    public boolean endExtension(@Nullable Proc caller) {
        noteUse();
        return super.endExtension(caller);
    }

    @Override
    protected void noteUse() {
        if (observer != null) {
            observer.uses(this);
        }
    }

    @Override
    protected boolean moveOne(@Nullable Proc caller) {
        return false;
    }

    @Override
    protected void alert(ChannelEnd end) {}

    @Override
    protected boolean findsPartner(ChannelEnd end, AltSelection selection) {
        noteLook();
        return false;
    }

    @Override
    protected boolean poll(Proc self, ChannelEnd end) {
        noteLook();
        return ChannelMoves.poll(self, end);
    }

    @Override
    protected boolean poisonWaitsItsTurn(Proc self, ChannelEnd end) {
        return end.queuesPoison() ? !ChannelMoves.poisonComesFirst(self, end) : super.poisonWaitsItsTurn(self, end);
    }

    @Override
    protected void meet(Proc writer, Proc reader, @Nullable Proc caller) {
        hasher.handed(writer, reader, this);
        super.meet(writer, reader, caller);
    }

    @Override
    protected void put(Proc writer, ChannelBuffer into) {
        hasher.stored(writer, this, contents);
        super.put(writer, into);
    }

    @Override
    protected void fetch(Proc reader, ChannelBuffer from) {
        super.fetch(reader, from);
        hasher.fetched(reader, from, contents);
    }
}

package dev.fourlink.internal.kernel;

import java.util.function.Consumer;

/**
 * A channel on the one host that keeps its state, which is its first reader's. An errand from another host is done here by a {@link StandIn}, under the same
 * rules as any operation. One thread runs the errands.
 */
public final class Home {
    /** Tells the other hosts. It is called under the channel's lock, so it must not block. */
    public interface Listener {
        /** The last {@link #court} was refused, but another might not be. */
        void mayAccept();

        void poisoned(int strength);
    }

    private final Channel channel;
    private final Listener listener;

    /** Under the channel's lock. */
    private boolean hintOwed;

    /** Call before the run starts. */
    public Home(Channel channel, Listener listener) {
        this.channel = channel;
        this.listener = listener;
        channel.home = this;
    }

    /**
     * Does an errand for a process of this family. The answer may come under the channel's lock, from any thread.
     *
     * @return a way to withdraw it
     */
    public Runnable perform(Proc family, Errand errand, Consumer<Errand.Answer> answered) {
        switch (errand.kind()) {
            case WRITE, DEPOSIT -> {
                return StandIn.write(family, channel, errand, answered);
            }
            case READ, START_READ -> {
                return StandIn.read(family, channel, errand.kind() == Errand.Kind.START_READ, answered);
            }
            case END_READ -> answered.accept(Errand.Answer.of(channel.endExtension(null)));
            case POLL_INPUT -> answered.accept(Errand.Answer.of(channel.isReadyNow(channel.input())));
            case POLL_OUTPUT -> answered.accept(Errand.Answer.of(channel.isReadyNow(channel.output())));
            case POISON_INPUT, POISON_OUTPUT -> {
                channel.spoil(
                        errand.kind() == Errand.Kind.POISON_INPUT ? channel.input() : channel.output(),
                        errand.number(),
                        null);
                answered.accept(Errand.Answer.of(true));
            }
            case COURT, SYNC, ENROL, RESIGN ->
                throw new IllegalArgumentException(errand.kind() + " is not performed on a channel");
        }
        return () -> {};
    }

    /** Says whether a write would now go ahead, and commits a reader's ALT to it if that is needed. After a refusal the listener is told of the next chance. */
    public boolean court() {
        channel.lock();
        Selection reader = channel.input().alt;
        boolean ready = channel.isReady(channel.output())
                || (channel.store() == null && reader != null && reader.commitAlone(channel.input()));
        hintOwed = !ready;
        channel.unlock();
        return ready;
    }

    /** Called under the lock whenever the channel may have become ready for a write, or an ALT waits to read. */
    void changed(boolean promising) {
        if (hintOwed && promising) {
            hintOwed = false;
            listener.mayAccept();
        }
    }

    void poisoned(int strength) {
        listener.poisoned(strength);
    }
}

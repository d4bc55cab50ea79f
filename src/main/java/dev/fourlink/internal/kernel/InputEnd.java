package dev.fourlink.internal.kernel;

import org.jcsp.lang.FourlinkBridge;

/** A channel's input end in JCSP's terms. */
@SuppressWarnings({"unchecked", "NullAway"}) // what is read is what was written, null included
public final class InputEnd<T> extends FourlinkBridge.Input<T> {
    private final Channel channel;

    public InputEnd(Channel channel) {
        super(channel.input());
        this.channel = channel;
    }

    @Override
    public T read() {
        return (T) channel.read(false);
    }

    @Override
    public T startRead() {
        return (T) channel.read(true);
    }

    @Override
    public void endRead() {
        channel.endRead();
    }

    @Override
    public boolean pending() {
        return channel.pending(channel.input());
    }

    @Override
    public void poison(int strength) {
        channel.poison(channel.input(), strength);
    }

    @Override
    public String toString() {
        return channel.input().toString();
    }
}

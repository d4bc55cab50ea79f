package dev.fourlink.internal.kernel.channel;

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
        return (T) channel.operations().read(false);
    }

    @Override
    public T startRead() {
        return (T) channel.operations().read(true);
    }

    @Override
    public void endRead() {
        channel.operations().endRead();
    }

    @Override
    public boolean pending() {
        return channel.operations().pending(channel.input());
    }

    @Override
    public void poison(int strength) {
        channel.operations().poison(channel.input(), strength);
    }

    @Override
    public String toString() {
        return channel.input().toString();
    }
}

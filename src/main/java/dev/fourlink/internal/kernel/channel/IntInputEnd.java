package dev.fourlink.internal.kernel.channel;

import org.jcsp.lang.FourlinkBridge;

/** A channel's input end in JCSP's terms, for unboxed ints. */
public final class IntInputEnd extends FourlinkBridge.IntInput {
    private final Channel channel;

    public IntInputEnd(Channel channel) {
        super(channel.input());
        this.channel = channel;
    }

    @Override
    public int read() {
        return channel.operations().readInt(false);
    }

    @Override
    public int startRead() {
        return channel.operations().readInt(true);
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

package dev.fourlink.internal.kernel;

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
        return channel.readInt(false);
    }

    @Override
    public int startRead() {
        return channel.readInt(true);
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

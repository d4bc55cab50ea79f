package dev.fourlink.internal.kernel.channel;

import org.jcsp.lang.FourlinkBridge;

/** A channel's output end in JCSP's terms, for unboxed ints. */
public final class IntOutputEnd extends FourlinkBridge.IntOutput {
    private final Channel channel;

    public IntOutputEnd(Channel channel) {
        super(channel.output());
        this.channel = channel;
    }

    @Override
    public void write(int value) {
        channel.operations().writeInt(value);
    }

    @Override
    public boolean pending() {
        return channel.operations().pending(channel.output());
    }

    @Override
    public void poison(int strength) {
        channel.operations().poison(channel.output(), strength);
    }

    @Override
    public String toString() {
        return channel.output().toString();
    }
}

package dev.fourlink.internal.kernel.channel;

import org.jcsp.lang.FourlinkBridge;

/** A channel's output end in JCSP's terms. */
public final class OutputEnd<T> extends FourlinkBridge.Output<T> {
    private final Channel channel;

    public OutputEnd(Channel channel) {
        super(channel.output());
        this.channel = channel;
    }

    @Override
    public void write(T value) {
        channel.operations().write(value);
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

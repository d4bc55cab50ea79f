package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;

/** Is told what happens on a channel. It is called under the channel's lock, so it must never suspend. */
public interface ChannelListener {
    ChannelListener NONE = new ChannelListener() {};

    /** A rendezvous. The writer is {@code held} if the read is extended. */
    default void passes(Proc writer, Proc reader, Channel channel, boolean held) {}

    /** A value has gone into the buffer. The writer is {@code held} if that has filled it. */
    default void puts(Proc writer, Channel channel, boolean held) {}

    default void takes(Proc reader, Channel channel) {}

    default void poisoned(int strength) {}

    /** The channel may have become ready for a write, or an ALT has begun to wait at it. */
    default void changed() {}
}

package dev.fourlink.internal.kernel.channel;

import org.jspecify.annotations.Nullable;

/** A scheduler that has its own kind of channel. */
public interface ChannelFactory {
    /** As {@link Channel#open}. */
    Channel newChannel(String name, int messageBytes, @Nullable ChannelBuffer store);
}

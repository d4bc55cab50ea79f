package dev.fourlink.csp;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.process.Run;

/** What kind of channel to make. Immutable: each instance method returns a changed copy. */
public final class ChanOptions {
    private static final ChanOptions RENDEZVOUS = new ChanOptions(0, 0, false, false);

    final boolean sharedWriters;
    final boolean sharedReaders;
    private final int capacity;
    private final int messageBytes;

    private ChanOptions(int capacity, int messageBytes, boolean sharedWriters, boolean sharedReaders) {
        this.capacity = capacity;
        this.messageBytes = messageBytes;
        this.sharedWriters = sharedWriters;
        this.sharedReaders = sharedReaders;
    }

    /** One writer and one reader, and a write returns when its value has been read. */
    public static ChanOptions rendezvous() {
        return RENDEZVOUS;
    }

    /**
     * One writer and one reader, and a write waits only while this many earlier values are unread.
     *
     * @throws dev.fourlink.BadInputException if the capacity is negative
     */
    public static ChanOptions buffered(int capacity) {
        Quantities.nonNegative("a buffer's capacity", capacity);
        return new ChanOptions(capacity, 0, false, false);
    }

    /** One writer and one reader, and a write never waits. */
    public static ChanOptions unbounded() {
        return buffered(Integer.MAX_VALUE);
    }

    /** Any number of processes may take the output end, and are served in order of arrival. */
    public ChanOptions sharedWriters() {
        return new ChanOptions(capacity, messageBytes, true, sharedReaders);
    }

    /** Any number of processes may take the input end, and each value goes to one. */
    public ChanOptions sharedReaders() {
        return new ChanOptions(capacity, messageBytes, sharedWriters, true);
    }

    /**
     * On the virtual machine every message counts as this size, whatever its value.
     *
     * @throws dev.fourlink.BadInputException unless the size is above zero
     */
    public ChanOptions messageBytes(int bytes) {
        Quantities.positive("a message's size in bytes", bytes);
        return new ChanOptions(capacity, bytes, sharedWriters, sharedReaders);
    }

    Channel open(Run run, String name, boolean ints) {
        var channel =
                Channel.open(run, name, messageBytes, capacity == 0 ? null : ChannelBuffer.holding(capacity, ints));
        if (sharedWriters) {
            channel.output().share();
        }
        if (sharedReaders) {
            channel.input().share();
        }
        return channel;
    }
}

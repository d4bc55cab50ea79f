package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.ints.ChannelDataStoreInt;
import org.jspecify.annotations.Nullable;

/**
 * A channel's buffer, of objects or of ints. As in JCSP, a writer always puts its value, and then waits for as long as
 * the buffer is full. Used under the channel's lock.
 */
public abstract sealed class ChannelBuffer permits RingBuffer, DataStoreBuffer {
    /** Holds this many values without making their writer wait. */
    public static ChannelBuffer holding(int capacity, boolean ints) {
        return new RingBuffer(capacity, ints);
    }

    public static ChannelBuffer of(ChannelDataStore<@Nullable Object> data) {
        return new DataStoreBuffer.OfObjects(data);
    }

    public static ChannelBuffer of(ChannelDataStoreInt data) {
        return new DataStoreBuffer.OfInts(data);
    }

    /** Whether every value that is put comes out, in order. */
    public abstract boolean isQueue();

    /** Whether a described channel's buffer never makes its writer wait. */
    public abstract boolean isEndless();

    public abstract boolean isEmpty();

    /** The data store of one of JCSP's channels; or else a list of the capacity and then each value, in order. */
    public abstract Object contents();

    abstract boolean isFull();

    /** Whether one more value would not make it full, as far as can be told. */
    abstract boolean hasRoom();

    abstract void put(Proc writer);

    abstract void copyFirst(Proc reader);

    /** Frees the place of the value that was copied. */
    abstract void free();

    abstract void dropAll();
}

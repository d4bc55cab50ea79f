package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import org.jcsp.util.Buffer;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.InfiniteBuffer;
import org.jcsp.util.ints.BufferInt;
import org.jcsp.util.ints.ChannelDataStoreInt;
import org.jcsp.util.ints.InfiniteBufferInt;
import org.jspecify.annotations.Nullable;

/**
 * A channel's buffer: one of JCSP's data stores, of objects or of ints. As in JCSP, a writer always puts its value, and
 * then waits for as long as the store is full. Used under the channel's lock.
 */
public abstract class ChannelBuffer {
    private static final int FULL = ChannelDataStore.FULL;

    /** A limit of our own on an endless store. Unlike a store's state, it tells whether one more value would fit. */
    private final int capacity;

    private int size;

    private ChannelBuffer(int capacity) {
        this.capacity = capacity;
    }

    /** Holds this many values without making their writer wait. */
    public static ChannelBuffer holding(int capacity, boolean ints) {
        return ints ? new OfInts(new InfiniteBufferInt(), capacity) : new OfObjects(new InfiniteBuffer<>(), capacity);
    }

    public static ChannelBuffer of(ChannelDataStore<@Nullable Object> data) {
        return new OfObjects(data, Integer.MAX_VALUE);
    }

    public static ChannelBuffer of(ChannelDataStoreInt data) {
        return new OfInts(data, Integer.MAX_VALUE);
    }

    /** Whether every value that is put comes out, in order. */
    public abstract boolean isQueue();

    abstract int state();

    abstract void add(Proc writer);

    abstract void copyFirst(Proc reader);

    abstract void dropFirst();

    abstract void dropAll();

    /** Whether a described channel's buffer never makes its writer wait. */
    public final boolean isEndless() {
        return capacity == Integer.MAX_VALUE;
    }

    public final boolean isEmpty() {
        return state() == ChannelDataStore.EMPTY;
    }

    final boolean isFull() {
        return size > capacity || state() == FULL;
    }

    final boolean hasRoom() {
        return size < capacity;
    }

    final void put(Proc writer) {
        add(writer);
        size += capacity == Integer.MAX_VALUE ? 0 : 1;
    }

    /** Frees the place of the value that was copied. */
    final void free() {
        dropFirst();
        size -= capacity == Integer.MAX_VALUE ? 0 : 1;
    }

    private static final class OfObjects extends ChannelBuffer {
        private final ChannelDataStore<@Nullable Object> data;
        private boolean extended;

        OfObjects(ChannelDataStore<@Nullable Object> data, int capacity) {
            super(capacity);
            this.data = data;
        }

        @Override
        public boolean isQueue() {
            return data.getClass() == Buffer.class || data.getClass() == InfiniteBuffer.class;
        }

        @Override
        int state() {
            return data.getState();
        }

        @Override
        void add(Proc writer) {
            data.put(writer.item);
        }

        @Override
        void copyFirst(Proc reader) {
            extended = reader.extended;
            reader.item = extended ? data.startGet() : data.get();
        }

        @Override
        void dropFirst() {
            if (extended) {
                data.endGet();
            }
        }

        @Override
        void dropAll() {
            data.removeAll();
        }
    }

    private static final class OfInts extends ChannelBuffer {
        private final ChannelDataStoreInt data;
        private boolean extended;

        OfInts(ChannelDataStoreInt data, int capacity) {
            super(capacity);
            this.data = data;
        }

        @Override
        public boolean isQueue() {
            return data.getClass() == BufferInt.class || data.getClass() == InfiniteBufferInt.class;
        }

        @Override
        int state() {
            return data.getState();
        }

        @Override
        void add(Proc writer) {
            data.put(writer.number);
        }

        @Override
        void copyFirst(Proc reader) {
            extended = reader.extended;
            reader.item = Proc.AN_INT;
            reader.number = extended ? data.startGet() : data.get();
        }

        @Override
        void dropFirst() {
            if (extended) {
                data.endGet();
            }
        }

        @Override
        void dropAll() {
            data.removeAll();
        }
    }
}

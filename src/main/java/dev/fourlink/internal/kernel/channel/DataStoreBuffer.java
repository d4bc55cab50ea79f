package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import org.jcsp.util.Buffer;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.InfiniteBuffer;
import org.jcsp.util.ints.BufferInt;
import org.jcsp.util.ints.ChannelDataStoreInt;
import org.jcsp.util.ints.InfiniteBufferInt;
import org.jspecify.annotations.Nullable;

/** The buffer of one of JCSP's channels: a data store, which may be of the user's own making. */
abstract sealed class DataStoreBuffer extends ChannelBuffer {
    /** Whether the value that was last copied is still in the store. */
    boolean extended;

    abstract int state();

    @Override
    public final boolean isEndless() {
        return true;
    }

    @Override
    public final boolean isEmpty() {
        return state() == ChannelDataStore.EMPTY;
    }

    @Override
    final boolean isFull() {
        return state() == ChannelDataStore.FULL;
    }

    @Override
    final boolean hasRoom() {
        return true;
    }

    static final class OfObjects extends DataStoreBuffer {
        private final ChannelDataStore<@Nullable Object> data;

        OfObjects(ChannelDataStore<@Nullable Object> data) {
            this.data = data;
        }

        @Override
        public boolean isQueue() {
            return data.getClass() == Buffer.class || data.getClass() == InfiniteBuffer.class;
        }

        @Override
        public Object contents() {
            return data;
        }

        @Override
        int state() {
            return data.getState();
        }

        @Override
        void put(Proc writer) {
            data.put(writer.item);
        }

        @Override
        void copyFirst(Proc reader) {
            extended = reader.extended;
            reader.item = extended ? data.startGet() : data.get();
        }

        @Override
        void free() {
            if (extended) {
                data.endGet();
            }
        }

        @Override
        void dropAll() {
            data.removeAll();
        }
    }

    static final class OfInts extends DataStoreBuffer {
        private final ChannelDataStoreInt data;

        OfInts(ChannelDataStoreInt data) {
            this.data = data;
        }

        @Override
        public boolean isQueue() {
            return data.getClass() == BufferInt.class || data.getClass() == InfiniteBufferInt.class;
        }

        @Override
        public Object contents() {
            return data;
        }

        @Override
        int state() {
            return data.getState();
        }

        @Override
        void put(Proc writer) {
            data.put(writer.number);
        }

        @Override
        void copyFirst(Proc reader) {
            extended = reader.extended;
            reader.item = Proc.AN_INT;
            reader.number = extended ? data.startGet() : data.get();
        }

        @Override
        void free() {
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

package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The buffer of a described channel: a queue in an array, which grows as it is needed. */
final class RingBuffer extends ChannelBuffer {
    private static final int FIRST_LENGTH = 4;

    private final int capacity;
    private final boolean ints;

    /** Only one is used. Its length is a power of two. */
    private @Nullable Object[] items;

    private int[] numbers;
    private int first;
    private int size;

    RingBuffer(int capacity, boolean ints) {
        this.capacity = capacity;
        this.ints = ints;
        items = new Object[ints ? 0 : FIRST_LENGTH];
        numbers = new int[ints ? FIRST_LENGTH : 0];
    }

    @Override
    public boolean isQueue() {
        return true;
    }

    @Override
    public boolean isEndless() {
        return capacity == Integer.MAX_VALUE;
    }

    @Override
    public boolean isEmpty() {
        return size == 0;
    }

    @Override
    public Object contents() {
        var all = new ArrayList<@Nullable Object>(List.of(capacity));
        for (int at = first; at != first + size; at++) {
            all.add(ints ? (Object) numbers[at & (numbers.length - 1)] : items[at & (items.length - 1)]);
        }
        return all;
    }

    int size() {
        return size;
    }

    /** How many more it takes without making their writer wait. */
    int room() {
        return capacity - size;
    }

    /** Takes back the value that was put last. */
    void retract() {
        size--;
        if (!ints) {
            items[(first + size) & (items.length - 1)] = null;
        }
    }

    @Override
    boolean isFull() {
        return size > capacity;
    }

    @Override
    boolean hasRoom() {
        return size < capacity;
    }

    @Override
    void put(Proc writer) {
        if (!ints) {
            add(writer.item);
            return;
        }
        if (size == numbers.length) {
            grow();
        }
        numbers[(first + size++) & (numbers.length - 1)] = writer.number;
    }

    /** For a ring of objects, as is {@link #peek}. */
    void add(@Nullable Object item) {
        if (size == items.length) {
            grow();
        }
        items[(first + size++) & (items.length - 1)] = item;
    }

    /** The first value, or null if there is none. */
    @Nullable
    Object peek() {
        return size == 0 ? null : items[first & (items.length - 1)];
    }

    @Override
    void copyFirst(Proc reader) {
        if (ints) {
            reader.item = Proc.AN_INT;
            reader.number = numbers[first & (numbers.length - 1)];
        } else {
            reader.item = items[first & (items.length - 1)];
        }
    }

    @Override
    void free() {
        if (!ints) {
            items[first & (items.length - 1)] = null;
        }
        first++;
        size--;
    }

    @Override
    void dropAll() {
        Arrays.fill(items, null);
        size = 0;
    }

    /** The values that had wrapped round move to the new half. */
    private void grow() {
        int wrapped = first & (size - 1);
        int length = Math.multiplyExact(size, 2);
        if (ints) {
            numbers = Arrays.copyOf(numbers, length);
            System.arraycopy(numbers, 0, numbers, size, wrapped);
        } else {
            items = Arrays.copyOf(items, length);
            System.arraycopy(items, 0, items, size, wrapped);
            Arrays.fill(items, 0, wrapped, null);
        }
        first = wrapped;
    }
}

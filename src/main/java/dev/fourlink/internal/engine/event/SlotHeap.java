package dev.fourlink.internal.engine.event;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A binary heap of {@link EventSlots}. */
final class SlotHeap {
    private final EventSlots slots;
    private int[] heap = new int[8];
    private int size;

    SlotHeap(EventSlots slots) {
        this.slots = slots;
    }

    int size() {
        return size;
    }

    /** There must be one. */
    int first() {
        return heap[0];
    }

    void add(int slot) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        rise(slot, size++);
    }

    int take() {
        int first = heap[0];
        int last = heap[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            child += child + 1 < size && slots.before(heap[child + 1], heap[child]) ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
        }
        rise(last, hole);
        return first;
    }

    void emptyInto(IntConsumer all) {
        for (; size > 0; size--) {
            all.accept(heap[size - 1]);
        }
    }

    private void rise(int slot, int hole) {
        for (; hole > 0 && slots.before(slot, heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
            heap[hole] = heap[(hole - 1) / 2];
        }
        heap[hole] = slot;
    }
}

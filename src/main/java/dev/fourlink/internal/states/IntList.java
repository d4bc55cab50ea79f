package dev.fourlink.internal.states;

import java.util.Arrays;

/** A list of unboxed ints. */
final class IntList {
    private int[] items = new int[16];
    private int size;

    int size() {
        return size;
    }

    int get(int index) {
        return items[index];
    }

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + size / 2);
        }
        items[size++] = item;
    }

    int removeLast() {
        return items[--size];
    }

    void truncate(int length) {
        size = length;
    }

    long bytes() {
        return (long) items.length * Integer.BYTES;
    }
}

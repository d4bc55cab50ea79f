package dev.fourlink.internal.states;

import dev.fourlink.internal.kernel.process.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The states that a search has reached, numbered in that order. Each is kept whole, so no two are ever confused. Any
 * number of threads may look states up while none is adding.
 *
 * <p>A state is packed as the slots that vary, each as its difference from the first state, seven bits to a byte and
 * without trailing zeros. So a state packs the same when more slots come to vary.
 */
final class StateTable {
    /** Packed states, one after another, each with its length and its hash. */
    static final class Buffer {
        byte[] bytes = new byte[256];
        int from;
        int to;
        int hash;

        /** Packs the state after those that are there. */
        void pack(int[] state, StateSpace space) {
            int[] varying = space.varying;
            int[] first = space.first;
            if (to + 5 * varying.length > bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * bytes.length + 5 * varying.length);
            }
            from = to;
            int at = from;
            for (int slot : varying) {
                int rest = state[slot] ^ (slot < first.length ? first[slot] : 0);
                for (; rest > 0x7f; rest >>>= 7) {
                    bytes[at++] = (byte) (rest | 0x80);
                }
                bytes[at++] = (byte) rest;
            }
            while (at > from && bytes[at - 1] == 0) {
                at--;
            }
            to = at;
            long sum = 0;
            for (at = from; at < to; at++) {
                sum = sum * 0x9e3779b97f4a7c15L + bytes[at] + 1;
            }
            hash = (int) Hashes.mix(0, sum);
        }
    }

    private static final int PAGE_BITS = 20;

    /** No state lies across two. One that is larger than a page has a page to itself. */
    private final List<byte[]> pages = new ArrayList<>();

    private final IntList pageOf = new IntList();
    private final IntList starts = new IntList();
    private final IntList ends = new IntList();
    private int used;
    private long bytes;

    /** Open addressing. An entry is a hash and then one more than a state's number. */
    private long[] entries = new long[1024];

    int size() {
        return starts.size();
    }

    long bytes() {
        return bytes + 3 * starts.bytes() + (long) entries.length * Long.BYTES;
    }

    /** The state's number, or a negative one. */
    int find(byte[] packed, int from, int to, int hash) {
        for (int at = hash & (entries.length - 1); entries[at] != 0; at = (at + 1) & (entries.length - 1)) {
            int number = (int) entries[at] - 1;
            if ((int) (entries[at] >> 32) == hash
                    && Arrays.equals(
                            pages.get(pageOf.get(number)), starts.get(number), ends.get(number), packed, from, to)) {
                return number;
            }
        }
        return -1;
    }

    /** The state must be new. Returns its number. */
    int add(byte[] packed, int from, int to, int hash) {
        if (pages.isEmpty() || used + to - from > pages.getLast().length) {
            pages.add(new byte[Math.max(to - from, 1 << Math.min(PAGE_BITS, 10 + pages.size()))]);
            bytes += pages.getLast().length;
            used = 0;
        }
        System.arraycopy(packed, from, pages.getLast(), used, to - from);
        pageOf.add(pages.size() - 1);
        starts.add(used);
        used += to - from;
        ends.add(used);
        if (2 * size() > entries.length) {
            long[] old = entries;
            entries = new long[2 * old.length];
            for (long entry : old) {
                if (entry != 0) {
                    insert(entry);
                }
            }
        }
        insert(((long) hash << 32) | size());
        return size() - 1;
    }

    private void insert(long entry) {
        int at = (int) (entry >> 32) & (entries.length - 1);
        while (entries[at] != 0) {
            at = (at + 1) & (entries.length - 1);
        }
        entries[at] = entry;
    }

    int[] unpack(int number, StateSpace space) {
        int[] state = space.widened(space.first);
        byte[] page = pages.get(pageOf.get(number));
        int end = ends.get(number);
        for (int at = starts.get(number), position = 0; at < end; position++) {
            int difference = 0;
            for (int shift = 0; ; shift += 7) {
                difference |= (page[at] & 0x7f) << shift;
                if (page[at++] >= 0) {
                    break;
                }
            }
            state[space.varying[position]] ^= difference;
        }
        return state;
    }
}

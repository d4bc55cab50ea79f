package dev.fourlink.internal.states;

import dev.fourlink.internal.kernel.process.Hashes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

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
    private static final int MOST_PAGES = (1 << (Integer.SIZE - 1 - PAGE_BITS)) - 1;
    private static final int HEADER = 2 * Integer.BYTES;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    /** Each state is its number, its length and its bytes, all in one page. The first page is never used. */
    private final byte[][] pages = new byte[MOST_PAGES + 1][];

    /** For each state, its page and then where it begins there. */
    private final IntList places = new IntList();

    private int page;
    private int used;
    private long bytes;

    /** Open addressing. An entry is a hash and then a place. */
    private long[] entries = new long[1024];

    int size() {
        return places.size();
    }

    long bytes() {
        return bytes + places.bytes() + (long) entries.length * Long.BYTES;
    }

    /** Whether it has room for few more. */
    boolean isNearlyFull() {
        return page > MOST_PAGES / 2 + MOST_PAGES / 4;
    }

    /** The state's number, or a negative one. */
    int find(byte[] packed, int from, int to, int hash) {
        for (int at = hash & (entries.length - 1); entries[at] != 0; at = (at + 1) & (entries.length - 1)) {
            if ((int) (entries[at] >> 32) == hash) {
                byte[] held = pages[(int) entries[at] >> PAGE_BITS];
                int start = startOf((int) entries[at]);
                if (Arrays.equals(held, start + HEADER, endOf(held, start), packed, from, to)) {
                    return (int) INTS.get(held, start);
                }
            }
        }
        return -1;
    }

    private static int startOf(int place) {
        return place & ((1 << PAGE_BITS) - 1);
    }

    private static int endOf(byte[] page, int start) {
        return start + HEADER + (int) INTS.get(page, start + Integer.BYTES);
    }

    /** The state must be new. Returns its number. */
    int add(byte[] packed, int from, int to, int hash) {
        int length = HEADER + to - from;
        if (page == 0 || used + length > pages[page].length) {
            page++;
            pages[page] = new byte[Math.max(length, 1 << Math.min(PAGE_BITS, 10 + page))];
            bytes += pages[page].length;
            used = 0;
        }
        INTS.set(pages[page], used, size());
        INTS.set(pages[page], used + Integer.BYTES, to - from);
        System.arraycopy(packed, from, pages[page], used + HEADER, to - from);
        int place = (page << PAGE_BITS) | used;
        places.add(place);
        used += length;
        if (2 * size() > entries.length) {
            long[] old = entries;
            entries = new long[2 * old.length];
            for (long entry : old) {
                if (entry != 0) {
                    insert(entry);
                }
            }
        }
        insert(((long) hash << 32) | place);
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
        byte[] held = pages[places.get(number) >> PAGE_BITS];
        int start = startOf(places.get(number));
        int end = endOf(held, start);
        for (int at = start + HEADER, position = 0; at < end; position++) {
            int difference = 0;
            for (int shift = 0; ; shift += 7) {
                difference |= (held[at] & 0x7f) << shift;
                if (held[at++] >= 0) {
                    break;
                }
            }
            state[space.varying[position]] ^= difference;
        }
        return state;
    }
}

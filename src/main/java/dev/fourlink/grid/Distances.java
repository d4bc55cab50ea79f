package dev.fourlink.grid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;

/**
 * The hops between a wiring's processors, found by searching outwards from each destination when it is asked about. On
 * a large wiring a search goes little further than it must, and only so many results are kept. Any thread may ask.
 */
final class Distances {
    /** The distance of a processor that has not been reached. */
    static final int UNKNOWN = -1;

    private static final int LEAST_REACHED = 16;
    private static final long MOST_BYTES_KEPT = Runtime.getRuntime().maxMemory() / 8;
    private static final int BYTES_A_MAP_ENTRY = 64;

    /** What a search found that stopped when it had reached so many processors. */
    private record Search(int reached, IntUnaryOperator distance) {}

    private final Wiring wiring;
    private final Map<Integer, Search> searches = new ConcurrentHashMap<>();
    private final AtomicLong bytesKept = new AtomicLong();

    Distances(Wiring wiring) {
        this.wiring = wiring;
    }

    /** {@link #UNKNOWN} if no links lead there. */
    int between(int from, int to) {
        Search search = searches.get(to);
        while (search == null
                || (search.reached < wiring.processors() && search.distance.applyAsInt(from) == UNKNOWN)) {
            search = search(to, search == null ? LEAST_REACHED : 4 * search.reached);
            searches.put(to, search);
        }
        return search.distance.applyAsInt(from);
    }

    /** It searches the whole wiring if an array for that is no larger than a map for so many processors. */
    private Search search(int origin, int wanted) {
        long wholeBytes = (long) Integer.BYTES * wiring.processors();
        long partBytes = (long) BYTES_A_MAP_ENTRY * wanted;
        if (bytesKept.addAndGet(Math.min(wholeBytes, partBytes)) > MOST_BYTES_KEPT) {
            searches.clear();
            bytesKept.set(0);
        }
        if (partBytes < wholeBytes) {
            var near = new HashMap<Integer, Integer>();
            IntUnaryOperator distance = processor -> near.getOrDefault(processor, UNKNOWN);
            spread(origin, wanted, distance, near::put);
            return new Search(wanted, distance);
        }
        var all = new int[wiring.processors()];
        Arrays.fill(all, UNKNOWN);
        IntUnaryOperator distance = processor -> all[processor];
        spread(origin, all.length, distance, (processor, hops) -> all[processor] = hops);
        return new Search(all.length, distance);
    }

    private void spread(int origin, int most, IntUnaryOperator distance, BiConsumer<Integer, Integer> note) {
        note.accept(origin, 0);
        var frontier = new ArrayDeque<>(List.of(origin));
        for (int left = most; left > frontier.size() && !frontier.isEmpty(); left--) {
            int at = frontier.remove();
            int hops = distance.applyAsInt(at) + 1;
            wiring.neighbours(at).forEach(next -> {
                if (distance.applyAsInt(next) == UNKNOWN) {
                    note.accept(next, hops);
                    frontier.add(next);
                }
            });
        }
    }
}

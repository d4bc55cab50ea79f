package dev.fourlink.mapping;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Breadth-first distances, on plain arrays, as a search works them out many thousands of times. */
final class HopDistances {
    private HopDistances() {}

    /** Each vertex's distance from the origin; {@code size} for one that cannot be reached. */
    static int[] from(int origin, int size, IntFunction<int[]> neighbours) {
        var hops = new int[size];
        Arrays.fill(hops, size);
        hops[origin] = 0;
        var queue = new int[size];
        queue[0] = origin;
        for (int next = 0, reached = 1; next < reached; next++) {
            for (int neighbour : neighbours.apply(queue[next])) {
                if (hops[neighbour] == size) {
                    hops[neighbour] = hops[queue[next]] + 1;
                    queue[reached++] = neighbour;
                }
            }
        }
        return hops;
    }
}

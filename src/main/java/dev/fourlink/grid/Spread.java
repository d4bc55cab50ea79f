package dev.fourlink.grid;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How far apart a grid's processors are.
 *
 * @param totalDistance summed over all ordered pairs
 */
record Spread(int diameter, double totalDistance) {
    /** For a line, or a ring if it wraps. */
    static Spread ofAxis(int length, boolean wraps) {
        double n = length;
        return wraps ? new Spread(length / 2, n * Math.floor(n * n / 4)) : new Spread(length - 1, (n * n * n - n) / 3);
    }

    /** For rows and columns, where a distance is the sum of one along each. */
    static Spread ofLattice(int rows, int columns, boolean wraps) {
        Spread down = ofAxis(rows, wraps);
        Spread across = ofAxis(columns, wraps);
        return new Spread(
                down.diameter + across.diameter,
                down.totalDistance * columns * columns + across.totalDistance * rows * rows);
    }

    /** For a grid that looks the same from every processor. */
    static Spread ofSymmetric(Grid grid) {
        Spread one = from(grid, 0);
        return new Spread(one.diameter, one.totalDistance * grid.processors());
    }

    /**
     * For a tree in which each processor's parent has a lower number. A link is on every route between its two sides.
     */
    static Spread ofTree(int processors, IntUnaryOperator parent) {
        var below = new int[processors];
        var height = new int[processors];
        int diameter = 0;
        double total = 0;
        for (int child = processors - 1; child > 0; child--) {
            int above = parent.applyAsInt(child);
            int side = below[child] + 1;
            total += 2.0 * side * (processors - side);
            below[above] += side;
            diameter = Math.max(diameter, height[above] + height[child] + 1);
            height[above] = Math.max(height[above], height[child] + 1);
        }
        return new Spread(diameter, total);
    }

    /** It searches from every processor. */
    static Spread ofAny(Grid grid) {
        int[][] neighbours = neighboursOf(grid);
        return IntStream.range(0, grid.processors())
                .mapToObj(origin -> search(neighbours, origin))
                .reduce(
                        new Spread(0, 0),
                        (one, other) -> new Spread(
                                Math.max(one.diameter, other.diameter), one.totalDistance + other.totalDistance));
    }

    private static Spread from(Grid grid, int origin) {
        return search(neighboursOf(grid), origin);
    }

    private static int[][] neighboursOf(Grid grid) {
        return IntStream.range(0, grid.processors())
                .mapToObj(processor -> grid.neighbours(processor).toArray())
                .toArray(int[][]::new);
    }

    private static Spread search(int[][] neighbours, int origin) {
        var hops = new int[neighbours.length];
        var reached = new int[neighbours.length];
        int count = 0;
        long total = 0;
        reached[count++] = origin;
        for (int next = 0; next < count; next++) {
            for (int other : neighbours[reached[next]]) {
                if (hops[other] == 0 && other != origin) {
                    hops[other] = hops[reached[next]] + 1;
                    total += hops[other];
                    reached[count++] = other;
                }
            }
        }
        return new Spread(hops[reached[count - 1]], (double) total);
    }
}

package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A grid, in a form that is quick to ask many times. Immutable. */
final class GridDistances {
    private static final int MOST_IN_A_TABLE = 2048;

    private final Grid grid;
    private final int size;
    private final int[][] neighbours;
    private final short[] distances;
    private final boolean crossbar;

    GridDistances(Grid grid) {
        this.grid = grid;
        size = grid.processors();
        List<Link> links = grid.links();
        crossbar = links.isEmpty();
        neighbours = new int[size][0];
        for (Link link : links) {
            join(link.a(), link.b());
            join(link.b(), link.a());
        }
        distances = new short[size <= MOST_IN_A_TABLE ? size * size : 0];
        for (int pair = 0; pair < distances.length; pair++) {
            distances[pair] = (short) grid.distance(pair % size, pair / size);
        }
    }

    Grid grid() {
        return grid;
    }

    int size() {
        return size;
    }

    int distance(int from, int to) {
        return distances.length > 0 ? distances[from * size + to] : grid.distance(from, to);
    }

    /** About the longest route. */
    int span() {
        return IntStream.range(0, size)
                .map(processor -> distance(processor, 0))
                .max()
                .orElseThrow();
    }

    int linksBetween(int from, int to) {
        int links = crossbar ? 1 : 0;
        for (int neighbour : neighbours[from]) {
            links += neighbour == to ? 1 : 0;
        }
        return links;
    }

    /** None on a crossbar. */
    int[] neighbours(int processor) {
        return neighbours[processor];
    }

    int anyNeighbour(int processor, RandomGenerator random) {
        int[] beside = neighbours[processor];
        return crossbar ? random.nextInt(size) : beside[random.nextInt(beside.length)];
    }

    private void join(int from, int to) {
        neighbours[from] = IntStream.concat(IntStream.of(neighbours[from]), IntStream.of(to))
                .toArray();
    }
}

package dev.fourlink.internal.protocol.partitioned;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts a weighted graph into even parts, by halving it again and again. Each cut is the better of two: along the order
 * given, which is often a good one already, and along a breadth-first order from a far corner.
 */
final class RecursiveBisection {
    private final List<List<Integer>> neighbours;
    private final double[] weights;
    private final int[] partOf;

    /** Scratch: which side of the cut, or which search, each vertex was last marked for. */
    private final int[] marks;

    private int mark;
    private int parts;

    RecursiveBisection(List<List<Integer>> neighbours, double[] weights) {
        this.neighbours = neighbours;
        this.weights = weights;
        partOf = new int[weights.length];
        marks = new int[weights.length];
    }

    /** Each vertex's part. They count from 0, and none is empty, so there may be fewer than wanted. */
    int[] into(int wanted) {
        halve(IntStream.range(0, weights.length).toArray(), wanted);
        return partOf;
    }

    private void halve(int[] vertices, int wanted) {
        if (wanted == 1 || vertices.length == 1) {
            IntStream.of(vertices).forEach(vertex -> partOf[vertex] = parts);
            parts++;
            return;
        }
        int fewer = wanted / 2;
        double fraction = (double) fewer / wanted;
        int[] outwards = breadthFirst(vertices, breadthFirst(vertices, vertices[0])[vertices.length - 1]);
        int[] order = linesCut(outwards, fraction) < linesCut(vertices, fraction) ? outwards : vertices;
        int cut = cutAt(order, fraction);
        halve(IntStream.of(order).limit(cut).sorted().toArray(), fewer);
        halve(IntStream.of(order).skip(cut).sorted().toArray(), wanted - fewer);
    }

    /** How many of them have that fraction of their weight; at least one, and not all. */
    private int cutAt(int[] order, double fraction) {
        double left = fraction
                * IntStream.of(order).mapToDouble(vertex -> weights[vertex]).sum();
        int cut = 0;
        while (cut < order.length - 1 && (cut == 0 || left > weights[order[cut]] / 2)) {
            left -= weights[order[cut++]];
        }
        return cut;
    }

    private long linesCut(int[] order, double fraction) {
        int cut = cutAt(order, fraction);
        int far = ++mark;
        Arrays.stream(order, cut, order.length).forEach(vertex -> marks[vertex] = far);
        return Arrays.stream(order, 0, cut)
                .mapToLong(vertex -> neighbours.get(vertex).stream()
                        .filter(other -> marks[other] == far)
                        .count())
                .sum();
    }

    /** These vertices, outwards from one of them; then those that it does not lead to, likewise. */
    private int[] breadthFirst(int[] vertices, int origin) {
        int unseen = ++mark;
        IntStream.of(vertices).forEach(vertex -> marks[vertex] = unseen);
        var order = new int[vertices.length];
        order[0] = origin;
        marks[origin] = 0;
        for (int next = 0, reached = 1, spare = 0; next < order.length; next++) {
            for (; reached == next; spare++) {
                if (marks[vertices[spare]] == unseen) {
                    marks[vertices[spare]] = 0;
                    order[reached++] = vertices[spare];
                }
            }
            for (int other : neighbours.get(order[next])) {
                if (marks[other] == unseen) {
                    marks[other] = 0;
                    order[reached++] = other;
                }
            }
        }
        return order;
    }
}

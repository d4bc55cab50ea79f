package dev.fourlink.mapping;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A placement for rings and pipelines: the units in depth-first order, along a path through the processors that, if it
 * can, ends beside its start.
 */
final class PathPlacement {
    private static final int TURNS_A_PROCESSOR = 200;
    private static final long MOST_STEPS = 300_000_000;
    private static final int ABSENT = -1;

    private PathPlacement() {}

    static int[] seats(TaskGraph work, GridDistances geometry, RandomGenerator random) {
        int[] path = path(geometry, Math.min(work.size(), geometry.size()), random);
        var seats = new int[work.size()];
        List<Integer> order = depthFirst(work);
        for (int i = 0; i < order.size(); i++) {
            int unit = order.get(i);
            seats[unit] = work.pin(unit) == TaskGraph.FREE
                    ? path[(int) ((long) i * path.length / order.size())]
                    : work.pin(unit);
        }
        return seats;
    }

    /** Each chain is followed from one of its ends, if it has any. */
    private static List<Integer> depthFirst(TaskGraph work) {
        var order = new LinkedHashSet<Integer>();
        var unvisited = IntStream.range(0, work.size())
                .boxed()
                .sorted(Comparator.comparingInt(unit -> work.partners(unit).length))
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (Integer unit = unvisited.poll(); unit != null; unit = unvisited.poll()) {
            if (order.add(unit)) {
                IntStream.of(work.partners(unit)).forEach(unvisited::push);
            }
        }
        return List.copyOf(order);
    }

    /**
     * Pósa's rotations, among the first so many processors: the path's end steps to a neighbour, and if that is on the
     * path already, what lay beyond it turns round.
     */
    private static int[] path(GridDistances geometry, int wanted, RandomGenerator random) {
        var path = new int[wanted];
        var position = new int[geometry.size()];
        Arrays.fill(position, ABSENT);
        position[0] = 0;
        int length = 1;
        for (long turns = Math.min((long) TURNS_A_PROCESSOR * wanted, MOST_STEPS / wanted); turns > 0; turns--) {
            if (length == wanted && geometry.distance(path[0], path[length - 1]) <= 1) {
                break;
            }
            if (random.nextInt(8) == 0) {
                reverse(path, position, 0, length - 1);
            }
            int next = geometry.anyNeighbour(path[length - 1], random);
            if (position[next] != ABSENT) {
                reverse(path, position, position[next] + 1, length - 1);
            } else if (next < wanted) {
                position[next] = length;
                path[length++] = next;
            }
        }
        return IntStream.concat(
                        Arrays.stream(path, 0, length),
                        IntStream.range(0, wanted).filter(processor -> position[processor] == ABSENT))
                .toArray();
    }

    private static void reverse(int[] path, int[] position, int first, int last) {
        for (; first < last; first++, last--) {
            int moved = path[first];
            path[first] = path[last];
            path[last] = moved;
            position[path[first]] = first;
            position[moved] = last;
        }
    }
}

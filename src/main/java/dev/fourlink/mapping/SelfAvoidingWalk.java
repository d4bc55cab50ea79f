package dev.fourlink.mapping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Lays a chain or a ring of units along links, one on each processor. A walk grows from its head. When the head steps
 * onto the walk itself, the part beyond that point is turned round, which gives a new head (Pósa's rotation). A ring's
 * walk goes on so, drawn towards its tail, until the two ends are neighbours.
 */
final class SelfAvoidingWalk {
    private static final int OFF = -1;

    /** Counted in steps, and in the processors that rotations move. */
    private static final long MOST_EFFORT = 400_000_000;

    private static final long STEPS_A_PROCESSOR = 2000;

    private final GridDistances geometry;
    private final int[][] neighbours;
    private final RandomGenerator random;
    private final int[] walk;

    /** Where each processor is on the walk. */
    private final int[] positions;

    private int length;
    private long effort;

    private SelfAvoidingWalk(int units, GridDistances geometry, int[][] neighbours, RandomGenerator random) {
        this.geometry = geometry;
        this.neighbours = neighbours;
        this.random = random;
        walk = new int[units];
        positions = new int[neighbours.length];
        Arrays.fill(positions, OFF);
        put(0, length++);
    }

    /** No unit may have more than two partners. Empty unless they are all in one chain or ring, and that was laid. */
    static Optional<int[]> seats(TaskGraph work, GridDistances geometry, int[][] neighbours, RandomGenerator random) {
        int first = IntStream.range(0, work.size())
                .filter(unit -> work.partners(unit).length < 2)
                .findFirst()
                .orElse(0);
        var units = new LinkedHashSet<Integer>();
        for (int at = first; at != OFF; ) {
            units.add(at);
            at = IntStream.of(work.partners(at))
                    .filter(next -> !units.contains(next))
                    .findFirst()
                    .orElse(OFF);
        }
        var search = new SelfAvoidingWalk(work.size(), geometry, neighbours, random);
        if (units.size() < work.size()
                || neighbours[0].length == 0
                || !search.complete(work.partners(first).length == 2)) {
            return Optional.empty();
        }
        var seats = new int[work.size()];
        int position = 0;
        for (int unit : units) {
            seats[unit] = search.walk[position++];
        }
        return Optional.of(seats);
    }

    private boolean complete(boolean ring) {
        for (long step = 0; step < STEPS_A_PROCESSOR * walk.length && effort++ < MOST_EFFORT; step++) {
            boolean full = length == walk.length;
            if (full && (!ring || geometry.distance(walk[0], walk[length - 1]) == 1)) {
                return true;
            }
            int next = full ? towardsTail() : intoTheTightestGap();
            if (positions[next] != OFF) {
                reverse(positions[next] + 1);
            } else if (full) {
                slideTo(next);
            } else {
                put(next, length++);
            }
            if (random.nextInt(length) == 0) {
                reverse(0); // the head may be in a corner that it cannot leave
            }
        }
        return false;
    }

    /** Warnsdorff's rule leaves fewest holes. With no free neighbour it takes any. */
    private int intoTheTightestGap() {
        return IntStream.of(neighbours[walk[length - 1]])
                .filter(next -> positions[next] == OFF)
                .boxed()
                .min(Comparator.comparingLong(next -> IntStream.of(neighbours[next])
                        .filter(beyond -> positions[beyond] == OFF)
                        .count()))
                .orElseGet(this::anyNeighbour);
    }

    /** The better of two at random, by where each leaves the head. */
    private int towardsTail() {
        int one = anyNeighbour();
        int other = anyNeighbour();
        return gapAfter(one) <= gapAfter(other) ? one : other;
    }

    private int gapAfter(int next) {
        return positions[next] == OFF
                ? geometry.distance(walk[1], next)
                : geometry.distance(walk[0], walk[positions[next] + 1]);
    }

    private int anyNeighbour() {
        int[] beside = neighbours[walk[length - 1]];
        return beside[random.nextInt(beside.length)];
    }

    private void reverse(int from) {
        effort += length - from;
        for (int low = from, high = length - 1; low < high; low++, high--) {
            int moved = walk[low];
            put(walk[high], low);
            put(moved, high);
        }
    }

    private void slideTo(int next) {
        effort += length;
        positions[walk[0]] = OFF;
        for (int position = 1; position < length; position++) {
            put(walk[position], position - 1);
        }
        put(next, length - 1);
    }

    private void put(int processor, int position) {
        walk[position] = processor;
        positions[processor] = position;
    }
}

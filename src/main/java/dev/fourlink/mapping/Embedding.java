package dev.fourlink.mapping;

import dev.fourlink.internal.access.GridView;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Looks for a placement with one unit on each processor and every tie on one link, whatever the order of the units.
 *
 * <p>It places next the unit that has most partners placed, so that in a mesh, a torus or a cube nearly every step is
 * forced, and it backs out of a wrong turn within a few. A ring or a chain forces nothing, and goes to
 * {@link SelfAvoidingWalk}.
 */
final class Embedding {
    private static final int NONE = -1;
    private static final long MOST_TRIES = 3_000_000;

    private final TaskGraph work;
    private final int[][] neighbours;
    private final int[] order;
    private final int[] seats;
    private final int[] occupants;

    /** For each unit, how many of its partners have no seat; and for each processor, how many neighbours are free. */
    private final int[] unseatedPartners;

    private final int[] freeNeighbours;

    private Embedding(TaskGraph work, int[][] neighbours) {
        this.work = work;
        this.neighbours = neighbours;
        order = mostConstrainedFirst(work);
        seats = new int[work.size()];
        occupants = new int[neighbours.length];
        Arrays.fill(seats, NONE);
        Arrays.fill(occupants, NONE);
        unseatedPartners = IntStream.range(0, work.size())
                .map(unit -> work.partners(unit).length)
                .toArray();
        freeNeighbours =
                Arrays.stream(neighbours).mapToInt(beside -> beside.length).toArray();
    }

    /** Each unit's processor. Empty if there is no such placement, or it was not found within a fixed effort. */
    static Optional<int[]> seats(TaskGraph work, GridDistances geometry, RandomGenerator random) {
        int mostPartners = IntStream.range(0, work.size())
                .map(unit -> work.partners(unit).length)
                .max()
                .orElse(0);
        if (work.size() > geometry.size() || mostPartners == 0 || mostPartners > GridView.LINKS_A_CHIP) {
            return Optional.empty();
        }
        int[][] neighbours = IntStream.range(0, geometry.size())
                .mapToObj(processor ->
                        IntStream.of(geometry.neighbours(processor)).distinct().toArray())
                .toArray(int[][]::new);
        Optional<int[]> walked = mostPartners <= 2 && work.freeUnits().length == work.size()
                ? SelfAvoidingWalk.seats(work, geometry, neighbours, random)
                : Optional.empty();
        return walked.or(() -> new Embedding(work, neighbours).search());
    }

    /** It begins with a pinned unit, or else with one that has fewest partners, as a mesh's corner has. */
    private static int[] mostConstrainedFirst(TaskGraph work) {
        record Waiting(int unit, int placedPartners, int arrival) {}
        var waiting = new PriorityQueue<>(
                Comparator.comparingInt((Waiting each) -> -each.placedPartners).thenComparingInt(Waiting::arrival));
        List<Integer> starts = IntStream.range(0, work.size())
                .boxed()
                .sorted(Comparator.comparing((Integer unit) -> work.pin(unit) == TaskGraph.FREE)
                        .thenComparing(unit -> work.partners(unit).length == 0)
                        .thenComparingInt(unit -> work.partners(unit).length))
                .toList();
        var order = new LinkedHashSet<Integer>();
        var placedPartners = new int[work.size()];
        int arrivals = 0;
        for (int start : starts) {
            waiting.add(new Waiting(start, 0, arrivals++));
            while (!waiting.isEmpty()) {
                int unit = waiting.remove().unit;
                if (order.add(unit)) {
                    for (int partner : work.partners(unit)) {
                        waiting.add(new Waiting(partner, ++placedPartners[partner], arrivals++));
                    }
                }
            }
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private Optional<int[]> search() {
        int[] everywhere = IntStream.range(0, neighbours.length).toArray();
        var tried = new int[order.length + 1];
        int depth = 0;
        for (long tries = 0; tries < MOST_TRIES && depth >= 0 && depth < order.length; tries++) {
            int unit = order[depth];
            if (seats[unit] != NONE) {
                change(unit, seats[unit], false);
            }
            int[] choices = choices(unit, everywhere);
            if (tried[depth] == choices.length) {
                depth--;
            } else if (seat(unit, choices[tried[depth]++])) {
                tried[++depth] = 0;
            }
        }
        return depth == order.length ? Optional.of(seats) : Optional.empty();
    }

    private int[] choices(int unit, int[] everywhere) {
        if (work.pin(unit) != TaskGraph.FREE) {
            return new int[] {work.pin(unit)};
        }
        for (int partner : work.partners(unit)) {
            if (seats[partner] != NONE) {
                return neighbours[seats[partner]];
            }
        }
        return everywhere;
    }

    /** Returns whether the search may go on from here. If not, the unit may still have to be unseated. */
    private boolean seat(int unit, int processor) {
        if (occupants[processor] != NONE) {
            return false;
        }
        for (int partner : work.partners(unit)) {
            if (seats[partner] != NONE && !areLinked(processor, seats[partner])) {
                return false;
            }
        }
        change(unit, processor, true);
        for (int beside : neighbours[processor]) {
            if (occupants[beside] != NONE && !hasRoom(beside)) {
                return false;
            }
        }
        return hasRoom(processor);
    }

    private boolean hasRoom(int processor) {
        return freeNeighbours[processor] >= unseatedPartners[occupants[processor]];
    }

    private boolean areLinked(int one, int other) {
        for (int beside : neighbours[one]) {
            if (beside == other) {
                return true;
            }
        }
        return false;
    }

    private void change(int unit, int processor, boolean seated) {
        seats[unit] = seated ? processor : NONE;
        occupants[processor] = seated ? unit : NONE;
        for (int partner : work.partners(unit)) {
            unseatedPartners[partner] += seated ? -1 : 1;
        }
        for (int beside : neighbours[processor]) {
            freeNeighbours[beside] += seated ? -1 : 1;
        }
    }
}

package dev.fourlink.internal.placing;

import static dev.fourlink.internal.placing.PlacementUnits.FREE;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.internal.access.GridView;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.placing.ProcessGraph.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The quick placement. It grows outwards through the graph, always taking the unit with most channels to those already
 * placed, and seats it on the processor with room that is nearest to its partners. Every processor gets an even share.
 */
final class AutoPlacer {
    private static final int SEATS_COMPARED = 12;
    private static final int MOST_PARTNERS_WEIGHED = 32;
    private static final int MOST_NEIGHBOURS_TRIED = 256;

    /** A unit that borders the placed ones. Among equals the latest goes first, so chains are followed to their end. */
    private record Candidate(int unit, int ties, int order) {}

    private final PlacementUnits units;
    private final Grid grid;
    private final GridView shape;
    private final List<List<Integer>> partners;
    private final int[] seat;
    private final int[] load;
    private final int[] ties;
    private final int share;
    private final Map<Integer, List<Integer>> seatsAround = new HashMap<>();

    /** How many more processors may take one unit above the share. */
    private int extras;

    private int offers;
    private int firstWithRoom;
    private final PriorityQueue<Candidate> border = new PriorityQueue<>(Comparator.comparingInt(Candidate::ties)
            .thenComparingInt(Candidate::order)
            .reversed());

    private AutoPlacer(PlacementUnits units, Grid grid) {
        this.units = units;
        this.grid = grid;
        shape = Internals.of(grid, GridView.class);
        partners = units.partners();
        seat = new int[units.size()];
        Arrays.fill(seat, FREE);
        ties = new int[units.size()];
        load = new int[grid.processors()];
        share = units.size() / grid.processors();
        extras = units.size() % grid.processors();
    }

    static IntUnaryOperator place(PlacementUnits units, Grid grid, Links links) {
        if (grid.processors() == 1) {
            return _ -> 0;
        }
        var placer = new AutoPlacer(units, grid);
        placer.grow();
        if (links == Links.DIRECT) {
            placer.mergeUntilDirect();
        }
        return unit -> placer.seat[unit];
    }

    private void grow() {
        IntStream.range(0, seat.length).filter(u -> units.pin(u) != FREE).forEach(u -> put(u, units.pin(u)));
        drainBorder();
        for (int unit : seeds()) {
            if (seat[unit] == FREE) {
                put(unit, isHub(unit) ? nearestWithRoom(unit, centre()) : nextWithRoom());
                drainBorder();
            }
        }
    }

    private void drainBorder() {
        for (Candidate next = border.poll(); next != null; next = border.poll()) {
            int unit = next.unit;
            if (seat[unit] == FREE) {
                put(unit, nearestWithRoom(unit, seatedPartners(unit).findFirst().orElseThrow()));
            }
        }
    }

    /** Where to start: at a hub, which belongs in the middle, or else at an edge of the graph. */
    private List<Integer> seeds() {
        return IntStream.range(0, seat.length)
                .boxed()
                .sorted(Comparator.comparingInt(unit -> isHub(unit)
                        ? -partners.get(unit).size()
                        : partners.get(unit).size()))
                .toList();
    }

    private boolean isHub(int unit) {
        int channels = partners.get(unit).size();
        return channels > 2 && 2 * channels >= seat.length;
    }

    private int centre() {
        int[] sample = IntStream.iterate(0, p -> p < load.length, p -> p + 1 + load.length / 61)
                .toArray();
        return IntStream.of(sample)
                .boxed()
                .min(Comparator.comparingLong(p ->
                        IntStream.of(sample).mapToLong(q -> grid.distance(q, p)).sum()))
                .orElseThrow();
    }

    private void put(int unit, int processor) {
        seat[unit] = processor;
        if (++load[processor] == share + 1) {
            extras--;
        }
        for (int partner : partners.get(unit).reversed()) {
            if (seat[partner] == FREE) {
                border.add(new Candidate(partner, ++ties[partner], offers++));
            }
        }
    }

    private boolean hasRoom(int processor) {
        return load[processor] < share || (load[processor] == share && extras > 0);
    }

    private int nextWithRoom() {
        while (firstWithRoom < load.length - 1 && !hasRoom(firstWithRoom)) {
            firstWithRoom++;
        }
        return firstWithRoom;
    }

    /** Takes the best of the first few processors with room around {@code origin}. */
    private int nearestWithRoom(int unit, int origin) {
        if (hasRoom(origin)) {
            return origin;
        }
        // A full processor stays full, so a search would find the same seats until one of them fills.
        List<Integer> seats = seatsAround.compute(
                origin, (_, known) -> known != null && known.stream().allMatch(this::hasRoom) ? known : search(origin));
        return seats.stream()
                .min(Comparator.comparingInt(processor -> seatedPartners(unit)
                        .map(p -> grid.distance(processor, p))
                        .sum()))
                .orElseGet(this::nextWithRoom);
    }

    private List<Integer> search(int origin) {
        if (shape.crossbar() && nextWithRoom() > MOST_NEIGHBOURS_TRIED) {
            return List.of(); // a crossbar's first neighbours are the same for all, and those are full
        }
        var seats = new ArrayList<Integer>();
        var seen = new HashSet<>(List.of(origin));
        var frontier = new ArrayDeque<>(seen);
        while (!frontier.isEmpty() && seats.size() < SEATS_COMPARED && seen.size() < 4096) {
            shape.neighbours()
                    .apply(frontier.remove())
                    .limit(MOST_NEIGHBOURS_TRIED)
                    .filter(seen::add)
                    .forEach(processor -> {
                        frontier.add(processor);
                        if (hasRoom(processor)) {
                            seats.add(processor);
                        }
                    });
        }
        return seats;
    }

    private IntStream seatedPartners(int unit) {
        return partners.get(unit).stream()
                .mapToInt(partner -> seat[partner])
                .filter(processor -> processor != FREE)
                .limit(MOST_PARTNERS_WEIGHED);
    }

    /** Gives up processors: while a channel has no wire, all that is at one end moves to the other, unless pinned. */
    private void mergeUntilDirect() {
        var pinned = new HashSet<Integer>();
        IntStream.range(0, seat.length).forEach(unit -> pinned.add(units.pin(unit)));
        var demand = new WireDemand(units.graph(), units.processors(unit -> seat[unit]), grid);
        for (Edge channel = demand.firstWithoutWire(); channel != null; channel = demand.firstWithoutWire()) {
            int a = units.unitOf(channel.writer());
            int b = units.unitOf(channel.reader());
            int seatOfA = demand.movedTo(seat[a]);
            int seatOfB = demand.movedTo(seat[b]);
            boolean moveA = pinned.contains(seatOfB)
                    || (!pinned.contains(seatOfA)
                            && partners.get(a).size() < partners.get(b).size());
            if (pinned.contains(moveA ? seatOfA : seatOfB)) {
                break;
            }
            demand.move(moveA ? seatOfA : seatOfB, moveA ? seatOfB : seatOfA);
        }
        Arrays.setAll(seat, unit -> demand.movedTo(seat[unit]));
    }
}

package dev.fourlink.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A placement from the shapes of the network and of the grid, for networks too large to anneal from nothing. Each is
 * given coordinates, from its distances to a few of its own far corners. Then both are halved along the same
 * coordinate, again and again, until a part is one processor.
 */
final class Bisection {
    private static final int CORNERS = 4;

    /** On a mesh the first two are a point's row and column; the third settles ties. */
    private record Point(int number, int across, int down, int along) {}

    private static final Comparator<Point> ACROSS =
            Comparator.comparingInt(Point::across).thenComparingInt(Point::down).thenComparingInt(Point::along);
    private static final Comparator<Point> DOWN =
            Comparator.comparingInt(Point::down).thenComparing(ACROSS);

    private final TaskGraph work;
    private final int[] seats;

    private Bisection(TaskGraph work) {
        this.work = work;
        seats = new int[work.size()];
    }

    static int[] seats(TaskGraph work, GridDistances geometry) {
        var bisection = new Bisection(work);
        bisection.halve(points(work.size(), work::partners), points(geometry.size(), geometry::neighbours));
        return bisection.seats;
    }

    private void halve(List<Point> units, List<Point> processors) {
        if (processors.size() == 1 || units.isEmpty()) {
            units.forEach(unit -> seats[unit.number] =
                    work.pin(unit.number) == TaskGraph.FREE ? processors.getFirst().number : work.pin(unit.number));
            return;
        }
        Comparator<Point> order = extent(processors, Point::across) >= extent(processors, Point::down) ? ACROSS : DOWN;
        units.sort(order);
        processors.sort(order);
        int half = processors.size() / 2;
        double left = units.stream().mapToDouble(this::weight).sum() * half / processors.size();
        int cut = 0;
        for (; cut < units.size() && left > weight(units.get(cut)) / 2; cut++) {
            left -= weight(units.get(cut));
        }
        if (units.size() <= processors.size()) {
            cut = Math.clamp(cut, Math.max(0, units.size() - processors.size() + half), half);
        }
        halve(units.subList(0, cut), processors.subList(0, half));
        halve(units.subList(cut, units.size()), processors.subList(half, processors.size()));
    }

    private double weight(Point unit) {
        return 1 + work.load(unit.number);
    }

    private static int extent(List<Point> points, ToIntFunction<Point> coordinate) {
        IntSummaryStatistics range = points.stream().mapToInt(coordinate).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Each corner is the vertex farthest from those before it; among equals, the one with fewest neighbours. */
    private static List<Point> points(int size, IntFunction<int[]> neighbours) {
        var from = new ArrayList<int[]>();
        int[] nearest = HopDistances.from(0, size, neighbours);
        while (from.size() < CORNERS) {
            int[] known = nearest;
            int corner = IntStream.range(0, size)
                    .boxed()
                    .max(Comparator.<Integer>comparingInt(vertex -> known[vertex])
                            .thenComparingInt(vertex -> -neighbours.apply(vertex).length))
                    .orElseThrow();
            int[] hops = HopDistances.from(corner, size, neighbours);
            nearest = from.isEmpty()
                    ? hops
                    : IntStream.range(0, size)
                            .map(vertex -> Math.min(known[vertex], hops[vertex]))
                            .toArray();
            from.add(hops);
        }
        return IntStream.range(0, size)
                .mapToObj(vertex -> new Point(
                        vertex,
                        from.get(0)[vertex] - from.get(2)[vertex],
                        from.get(0)[vertex] - from.get(3)[vertex],
                        from.get(0)[vertex]))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}

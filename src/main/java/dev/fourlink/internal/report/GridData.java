package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.algorithms.Lattice;
import dev.fourlink.machine.GridUsage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The grid's part of a page. A processor's place is a column and a row. */
final class GridData {
    static final int MOST_DRAWN = 4096;
    private static final int MOST_NAMED = 40;
    private static final Pattern LATTICE = Pattern.compile("(?:mesh|torus):\\d+x(\\d+)");

    private static final Pattern NAMED = Pattern.compile("(line|ring|mesh|torus|hypercube|tree|crossbar):\\d");

    private GridData() {}

    /** Empty if it is too large to draw. With no usage, the run was live, and loads are not known. */
    static Optional<JsonObject> of(Grid grid, Optional<GridUsage> usage, long elapsed, Participants participants) {
        if (grid.processors() > MOST_DRAWN) {
            return Optional.empty();
        }
        ToDoubleFunction<Duration> share =
                busy -> elapsed == 0 ? 0 : Math.rint(1000.0 * (double) busy.toNanos() / (double) elapsed) / 1000;
        Map<Integer, List<String>> residents = participants.groups.stream()
                .collect(Collectors.groupingBy(
                        Participants.Group::processor,
                        Collectors.mapping(Participants.Group::name, Collectors.toList())));
        Optional<Lattice> wired = recognise(grid, usage);
        String shape = wired.map(GridData::nameOf).orElse(grid.toString());
        List<JsonObject> processors = IntStream.range(0, grid.processors())
                .mapToObj(number -> PageJson.of(
                        "at",
                                place(
                                        shape,
                                        grid.processors(),
                                        wired.map(lattice -> lattice.vertices().indexOf(number))
                                                .orElse(number)),
                        "busy",
                                usage.map(used -> share.applyAsDouble(
                                                used.processors().get(number).busy()))
                                        .orElse(0.0),
                        "processes",
                                residents.getOrDefault(number, List.of()).stream()
                                        .limit(MOST_NAMED)
                                        .toList(),
                        "count", residents.getOrDefault(number, List.of()).size()))
                .toList();
        List<JsonObject> links = usage.map(used -> used.links().stream()
                        .map(load -> link(
                                load.link(),
                                Math.max(share.applyAsDouble(load.busyAToB()), share.applyAsDouble(load.busyBToA()))))
                        .limit(4L * MOST_DRAWN)
                        .toList())
                .orElseGet(
                        () -> grid.links().stream().map(link -> link(link, 0)).toList());
        return Optional.of(PageJson.of(
                "name",
                grid + usage.map(used -> " of " + used.chip() + " chips").orElse(", live"),
                "wraps",
                shape.startsWith("torus:"),
                "processors",
                processors,
                "links",
                links));
    }

    private static JsonObject link(Link link, double busy) {
        return PageJson.of("a", link.a(), "b", link.b(), "busy", busy);
    }

    /** The shape of a grid that was wired link by link: that of all its links, or else of those that were used. */
    private static Optional<Lattice> recognise(Grid grid, Optional<GridUsage> usage) {
        if (NAMED.matcher(grid.toString()).lookingAt()) {
            return Optional.empty();
        }
        Function<Stream<Link>, Optional<Lattice>> shapeOf = links ->
                Lattice.of(Lattice.neighbours(grid.processors(), links.map(link -> List.of(link.a(), link.b()))));
        return shapeOf.apply(grid.links().stream())
                .or(() -> usage.flatMap(used -> shapeOf.apply(used.links().stream()
                        .filter(load -> load.messages() > 0)
                        .map(GridUsage.LinkLoad::link))));
    }

    private static String nameOf(Lattice lattice) {
        return lattice.rows() == 1
                ? (lattice.wraps() ? "ring:" : "line:") + lattice.columns()
                : (lattice.wraps() ? "torus:" : "mesh:") + lattice.rows() + "x" + lattice.columns();
    }

    private static List<Double> place(String name, int size, int number) {
        Matcher lattice = LATTICE.matcher(name);
        if (lattice.lookingAt() || name.startsWith("hypercube:")) {
            int columns = name.startsWith("hypercube:") ? (size > 4 ? 4 : 2) : Integer.parseInt(lattice.group(1));
            return at(number % columns, Math.floorDiv(number, columns));
        }
        if (name.startsWith("tree:")) {
            int level = Integer.highestOneBit(number + 1);
            return at(
                    (number + 1.5 - level) * Integer.highestOneBit(size) / level - 0.5,
                    Integer.numberOfTrailingZeros(level));
        }
        if (name.startsWith("line:") || size <= 2) {
            int columns = Math.max(3, (int) Math.ceil(Math.sqrt(size)));
            int row = number / columns;
            return at(row % 2 == 0 ? number % columns : columns - 1 - number % columns, row);
        }
        double radius = Math.max(0.75, size / 5.5);
        double angle = 2 * Math.PI * number / size;
        return at(radius * (1 + Math.sin(angle)), radius * (1 - Math.cos(angle)));
    }

    private static List<Double> at(double column, double row) {
        return List.of(Math.rint(column * 100) / 100, Math.rint(row * 100) / 100);
    }
}

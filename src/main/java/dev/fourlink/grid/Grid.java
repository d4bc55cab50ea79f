package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.GridView;
import dev.fourlink.internal.access.Internals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Processors, numbered from 0 row by row, and the links between them. Immutable. Each factory throws
 * {@link BadInputException} for a shape that cannot be built from four-link chips.
 */
public final class Grid {
    private static final int MOST_PROCESSORS = 1 << 20;

    static {
        Internals.expose(Grid.class, grid -> new GridView(grid.crossbar, grid.neighbours));
    }

    private final String name;
    private final int processors;
    private final boolean crossbar;

    /** A processor's neighbours, once for each link, in the order that routes prefer them. */
    private final IntFunction<IntStream> neighbours;

    private final IntBinaryOperator distance;

    /** Set only while a wired grid is being made. */
    private @Nullable Wiring wiring;

    private Grid(
            String name,
            long processors,
            boolean crossbar,
            IntFunction<IntStream> neighbours,
            IntBinaryOperator distance) {
        this.name = name;
        this.processors = requireSize(name, processors);
        this.crossbar = crossbar;
        this.neighbours = neighbours;
        this.distance = distance;
    }

    /** One processor. */
    public static Grid single() {
        return lattice("single", 1, 1, false);
    }

    /** Processors in a row. */
    public static Grid line(int processors) {
        return lattice("line:" + processors, 1, processors, false);
    }

    /** A line whose ends are joined; so a ring of two has two links. */
    public static Grid ring(int processors) {
        return lattice("ring:" + processors, 1, processors, true);
    }

    /** Rows and columns. Routes go along the row first. */
    public static Grid mesh(int rows, int columns) {
        return lattice("mesh:" + rows + "x" + columns, rows, columns, false);
    }

    /** A mesh whose rows and columns are rings. */
    public static Grid torus(int rows, int columns) {
        return lattice("torus:" + rows + "x" + columns, rows, columns, true);
    }

    /** A binary tree: the children of processor {@code p} are {@code 2p + 1} and {@code 2p + 2}. */
    public static Grid tree(int processors) {
        return new Grid(
                "tree:" + processors,
                processors,
                false,
                p -> IntStream.of(Math.floorDiv(p - 1, 2), 2 * p + 1, 2 * p + 2).filter(q -> q >= 0 && q < processors),
                Grid::treeDistance);
    }

    /** A cube of up to four dimensions, in which linked processors' numbers differ in one bit. */
    public static Grid hypercube(int dimensions) {
        String name = "hypercube:" + dimensions;
        if (dimensions < 0 || dimensions > Wiring.LINKS_A_CHIP) {
            throw new BadInputException(name + ": a hypercube has 0 to 4 dimensions, as each takes a link"
                    + (dimensions < 0 ? "" : "; processor 0 would need a fifth link"));
        }
        return new Grid(
                name,
                1 << dimensions,
                false,
                p -> IntStream.range(0, dimensions).map(bit -> p ^ (1 << bit)),
                (p, q) -> Integer.bitCount(p ^ q));
    }

    /** {@code switch:N}: an ideal crossbar, through which every pair of processors has a link to itself. */
    public static Grid crossbar(int processors) {
        return new Grid(
                "switch:" + processors,
                processors,
                true,
                p -> IntStream.range(0, processors).filter(q -> q != p),
                (p, q) -> p == q ? 0 : 1);
    }

    /**
     * Any connected wiring with at most four links a processor. Two processors may share several. Among shortest
     * routes, earlier links are preferred.
     */
    public static Grid wired(int processors, List<Link> links) {
        var wiring = new Wiring(requireSize("wiring", processors));
        links.forEach(wiring::add);
        return wired("wiring:" + processors, wiring);
    }

    /** Reads a wiring file. */
    public static Grid read(Path wiringFile) {
        return WiringFile.read(wiringFile);
    }

    /** Takes what {@code --grid} does: a shape such as {@code mesh:2x2}, or the path of a wiring file. */
    public static Grid parse(String shapeOrFile) {
        return GridNames.parse(shapeOrFile);
    }

    static Grid wired(String name, Wiring wiring) {
        wiring.requireConnected();
        var grid = new Grid(name, wiring.processors(), false, wiring::neighbours, wiring::distance);
        grid.wiring = wiring;
        return grid;
    }

    static int requireSize(String name, long processors) {
        if (processors < 1 || processors > MOST_PROCESSORS) {
            throw new BadInputException(name + ": a grid has from 1 to " + MOST_PROCESSORS + " processors");
        }
        return (int) processors;
    }

    /** How many processors there are. */
    public int processors() {
        return processors;
    }

    /** The fixed links, ordered by their processors. A crossbar has none. */
    public List<Link> links() {
        return IntStream.range(0, crossbar ? 0 : processors)
                .boxed()
                .flatMap(p -> neighbours(p).filter(q -> q > p).sorted().mapToObj(q -> new Link(p, q)))
                .toList();
    }

    /**
     * How many links join these two processors.
     *
     * @throws IndexOutOfBoundsException if either processor does not exist
     */
    public int linksBetween(int from, int to) {
        if (distance(from, to) != 1) {
            return 0;
        }
        return crossbar ? 1 : (int) neighbours(from).filter(q -> q == to).count();
    }

    /**
     * The number of hops on a shortest route.
     *
     * @throws IndexOutOfBoundsException if either processor does not exist
     */
    public int distance(int from, int to) {
        return distance.applyAsInt(Objects.checkIndex(from, processors), Objects.checkIndex(to, processors));
    }

    /**
     * The processors that a message visits, both ends included. It is a shortest route, and always the same one.
     *
     * @throws IndexOutOfBoundsException if either processor does not exist
     */
    public List<Integer> route(int from, int to) {
        var route = new ArrayList<>(List.of(from));
        for (int left = distance(from, to); left > 0; left--) {
            route.add(left == 1 ? to : stepTowards(route.getLast(), to, left - 1));
        }
        return List.copyOf(route);
    }

    /**
     * The text of a wiring file for this grid.
     *
     * @throws BadInputException for a crossbar, which has no fixed links
     */
    public String toYaml() {
        if (crossbar) {
            throw new BadInputException(name + ": a switch has no fixed links to write in a wiring file");
        }
        return WiringFile.text(processors, wiring != null ? wiring.laid() : rowsFirst());
    }

    /** A shape's links with those along a row first, so that a wiring of them routes as the shape does. */
    private List<Link> rowsFirst() {
        return links().stream()
                .sorted(Comparator.comparingInt(link -> link.b() - link.a()))
                .toList();
    }

    IntStream neighbours(int processor) {
        return neighbours.apply(processor);
    }

    /** The grid as {@code --grid} names it. */
    @Override
    public String toString() {
        return name;
    }

    private int stepTowards(int from, int to, int hopsLeft) {
        return neighbours(from)
                .filter(next -> distance(next, to) == hopsLeft)
                .findFirst()
                .orElseThrow();
    }

    private static Grid lattice(String name, int rows, int columns, boolean wraps) {
        var across = new Axis(columns, wraps);
        var down = new Axis(rows, wraps);
        return new Grid(
                name,
                (long) Math.max(rows, 0) * columns,
                false,
                p -> IntStream.concat(
                        across.beside(p % columns).map(column -> p - p % columns + column),
                        down.beside(p / columns).map(row -> row * columns + p % columns)),
                (p, q) -> across.distance(p % columns, q % columns) + down.distance(p / columns, q / columns));
    }

    private static int treeDistance(int p, int q) {
        int hops = 0;
        for (; p != q; hops++) {
            int deeper = Math.max(p, q);
            q = Math.min(p, q);
            p = (deeper - 1) / 2;
        }
        return hops;
    }

    /** One dimension of a line, ring, mesh or torus. */
    private record Axis(int length, boolean wraps) {
        IntStream beside(int at) {
            return IntStream.of(at + 1, at - 1)
                    .map(next -> wraps ? Math.floorMod(next, length) : next)
                    .filter(next -> next >= 0 && next < length && next != at);
        }

        int distance(int from, int to) {
            int straight = Math.abs(from - to);
            return wraps ? Math.min(straight, length - straight) : straight;
        }
    }
}

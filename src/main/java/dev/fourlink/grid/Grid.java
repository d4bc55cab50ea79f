package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.GridView;
import dev.fourlink.internal.access.Internals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Processors, numbered from 0 row by row, and the links between them. Immutable. Each factory throws
 * {@link BadInputException} for a shape that cannot be built from four-link chips.
 */
public final class Grid {
    private static final int MOST_PROCESSORS = 1 << 20;

    /** A search from each of this many processors takes a fraction of a second. */
    private static final int MOST_TO_SEARCH = 4096;

    static {
        Internals.expose(
                Grid.class,
                grid -> new GridView(
                        grid.crossbar, grid.neighbours, grid.measure != null || grid.processors <= MOST_TO_SEARCH));
    }

    private final String name;
    private final int processors;
    private final boolean crossbar;

    /** A processor's neighbours, once for each link, in the order that routes prefer them. */
    private final IntFunction<IntStream> neighbours;

    private final IntBinaryOperator distance;

    /** Set only while a wired grid is being made. */
    private @Nullable Wiring wiring;

    /** A quicker way than a search from every processor. It too is set only while the grid is being made. */
    private @Nullable Function<Grid, Spread> measure;

    private volatile @Nullable Spread spread;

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
                        p -> IntStream.of(Math.floorDiv(p - 1, 2), 2 * p + 1, 2 * p + 2)
                                .filter(q -> q >= 0 && q < processors),
                        Grid::treeDistance)
                .measuredBy(_ -> Spread.ofTree(processors, child -> (child - 1) / 2));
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
                        (p, q) -> Integer.bitCount(p ^ q))
                .measuredBy(Spread::ofSymmetric);
    }

    /** {@code ternary-tree:N}: the children of processor {@code p} are {@code 3p + 1} to {@code 3p + 3}. */
    public static Grid ternaryTree(int processors) {
        String name = "ternary-tree:" + processors;
        return wired(name, Shapes.ternaryTree(name, processors))
                .measuredBy(_ -> Spread.ofTree(processors, child -> (child - 1) / 3));
    }

    /**
     * {@code ccc:D}: a cube of D dimensions with a ring of D processors at each corner. Processor {@code cD + i} is the
     * i-th of corner c, and has the link along dimension i.
     */
    public static Grid cubeConnectedCycles(int dimensions) {
        String name = "ccc:" + dimensions;
        return wired(name, Shapes.cubeConnectedCycles(name, dimensions)).measuredBy(Spread::ofSymmetric);
    }

    /** {@code debruijn:D}: 2^D processors, where {@code p} is joined to {@code 2p} and {@code 2p + 1}, modulo that. */
    public static Grid deBruijn(int dimensions) {
        String name = "debruijn:" + dimensions;
        return wired(name, Shapes.deBruijn(name, dimensions));
    }

    /** {@code chordal:N:K}: a ring in which each processor is also joined to those K places before and after it. */
    public static Grid chordalRing(int processors, int chord) {
        String name = "chordal:" + processors + ":" + chord;
        return wired(name, Shapes.chordalRing(name, processors, chord)).measuredBy(Spread::ofSymmetric);
    }

    /**
     * {@code butterfly:D}: D levels of 2^D rows, numbered level by level. Level i is joined to the next, and the last
     * to the first, in the same row and in the row that differs in bit i.
     */
    public static Grid butterfly(int dimensions) {
        String name = "butterfly:" + dimensions;
        return wired(name, Shapes.butterfly(name, dimensions)).measuredBy(Spread::ofSymmetric);
    }

    /** {@code switch:N}: an ideal crossbar, through which every pair of processors has a link to itself. */
    public static Grid crossbar(int processors) {
        return new Grid(
                        "switch:" + processors,
                        processors,
                        true,
                        p -> IntStream.range(0, processors).filter(q -> q != p),
                        (p, q) -> p == q ? 0 : 1)
                .measuredBy(_ -> new Spread(Math.min(1, processors - 1), (double) processors * (processors - 1)));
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

    /**
     * The hops on the longest of the shortest routes. For a de Bruijn grid, a wiring, or a grid with a failed link, the
     * first call takes time in proportion to the square of the processors.
     */
    public int diameter() {
        return spread().diameter();
    }

    /**
     * The mean hops between two different processors, or zero if there is only one. It costs as {@link #diameter} does.
     */
    public double meanDistance() {
        return processors == 1 ? 0 : spread().totalDistance() / processors / (processors - 1);
    }

    /**
     * This grid with these links out of use. Messages take the shortest routes that are left. Where two processors
     * share several links, each mention takes out one.
     *
     * @throws BadInputException if there is no such link, or some processors would be cut off
     */
    public Grid withFailedLinks(List<Link> failed) {
        if (failed.isEmpty()) {
            return this;
        }
        if (crossbar) {
            throw new BadInputException(name + ": a switch has no fixed links to fail");
        }
        var left = new ArrayList<>(inOrderOfPreference());
        for (Link link : failed) {
            if (!left.remove(link)) {
                throw new BadInputException(name + ": link " + words(link) + " cannot fail, as " + whyNoLink(link));
            }
        }
        String rest = name + " without " + failed.stream().map(Grid::words).collect(Collectors.joining(", "));
        var remains = new Wiring(processors);
        left.forEach(remains::add);
        remains.firstCutOff().ifPresent(processor -> {
            throw new BadInputException(rest + ": no route is left between processors 0 and " + processor);
        });
        return wired(rest, remains);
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
        return WiringFile.text(processors, inOrderOfPreference());
    }

    private List<Link> inOrderOfPreference() {
        return wiring != null ? wiring.laid() : rowsFirst();
    }

    private String whyNoLink(Link link) {
        if (link.a() < 0 || link.b() >= processors) {
            return "the processors count from 0 to " + (processors - 1);
        }
        return linksBetween(link.a(), link.b()) > 0
                ? "it has failed already"
                : "processor " + link.a() + " is joined only to "
                        + neighbours(link.a()).distinct().sorted().boxed().toList();
    }

    private static String words(Link link) {
        return link.a() + "-" + link.b();
    }

    private Grid measuredBy(Function<Grid, Spread> quickWay) {
        measure = quickWay;
        return this;
    }

    private Spread spread() {
        Spread known = spread;
        if (known == null) {
            known = measure != null ? measure.apply(this) : Spread.ofAny(this);
            spread = known;
        }
        return known;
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
                        (p, q) -> across.distance(p % columns, q % columns) + down.distance(p / columns, q / columns))
                .measuredBy(_ -> Spread.ofLattice(rows, columns, wraps));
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

package dev.fourlink.internal.algorithms;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A graph's vertices in rows and columns, such that its edges are exactly those between neighbours. With one row it is
 * a line, or a ring if it wraps.
 *
 * @param wraps whether the ends of each row and column are neighbours too
 * @param vertices row by row
 */
public record Lattice(int rows, int columns, boolean wraps, List<Integer> vertices) {
    private static final int MOST_VERTICES = 1024;
    private static final int MOST_TRIES = 200_000;

    /** Recognises a line, a ring, a mesh or a torus, however it is numbered. Each vertex has a set of neighbours. */
    public static Optional<Lattice> of(List<? extends Set<Integer>> neighbours) {
        int size = neighbours.size();
        int edges = neighbours.stream().mapToInt(Set::size).sum() / 2;
        for (int rows = 1; size <= MOST_VERTICES && rows * rows <= size; rows++) {
            for (boolean wraps : List.of(false, true)) {
                var search = new Search(neighbours, rows, size / rows, wraps);
                if (size % rows == 0 && search.edges() == edges && search.fill(0)) {
                    return Optional.of(new Lattice(
                            rows,
                            size / rows,
                            wraps,
                            IntStream.of(search.cells).boxed().toList()));
                }
            }
        }
        return Optional.empty();
    }

    private static final class Search {
        final List<? extends Set<Integer>> neighbours;
        final int rows;
        final int columns;
        final boolean wraps;
        final int[] cells;
        final BitSet used = new BitSet();
        int tries;

        Search(List<? extends Set<Integer>> neighbours, int rows, int columns, boolean wraps) {
            this.neighbours = neighbours;
            this.rows = rows;
            this.columns = columns;
            this.wraps = wraps;
            cells = new int[rows * columns];
        }

        int edges() {
            return rows * (columns - (closes(columns) ? 0 : 1)) + columns * (rows - (closes(rows) ? 0 : 1));
        }

        /** The first two rows are filled together, as a wrong turn in one is then seen at once. */
        boolean fill(int filled) {
            if (filled == cells.length) {
                return true;
            }
            int cell = rows > 1 && filled < 2 * columns ? filled % 2 * columns + filled / 2 : filled;
            for (int vertex : candidates(cell)) {
                if (!used.get(vertex) && tries++ < MOST_TRIES && fits(vertex, cell)) {
                    cells[cell] = vertex;
                    used.set(vertex);
                    if (fill(filled + 1)) {
                        return true;
                    }
                    used.clear(vertex);
                }
            }
            return false;
        }

        /** A corner has the fewest neighbours, and all corners are alike. */
        private Collection<Integer> candidates(int cell) {
            return cell > 0
                    ? neighbours.get(cells[cell % columns > 0 ? cell - 1 : cell - columns])
                    : List.of(IntStream.range(0, cells.length)
                            .boxed()
                            .min(Comparator.comparingInt(
                                    vertex -> neighbours.get(vertex).size()))
                            .orElseThrow());
        }

        private boolean fits(int vertex, int cell) {
            Set<Integer> own = neighbours.get(vertex);
            int row = cell / columns;
            int column = cell % columns;
            return (row == 0 || own.contains(cells[cell - columns]))
                    && (column < columns - 1 || !closes(columns) || own.contains(cells[cell - column]))
                    && (row < rows - 1 || !closes(rows) || own.contains(cells[column]));
        }

        private boolean closes(int length) {
            return wraps && length > 2;
        }
    }

    /** The neighbours of each of this many vertices. Each pair is an edge, which may be repeated or be a loop. */
    public static List<Set<Integer>> neighbours(int vertices, Stream<List<Integer>> pairs) {
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(vertices).toList();
        pairs.filter(pair -> !pair.getFirst().equals(pair.getLast())).forEach(pair -> {
            neighbours.get(pair.getFirst()).add(pair.getLast());
            neighbours.get(pair.getLast()).add(pair.getFirst());
        });
        return neighbours;
    }
}

package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/** The standard grids that a wiring has to beat. */
final class StandardGrids {
    private StandardGrids() {}

    /**
     * By name: this grid, unless it is a switch, and the squarest mesh, that torus and the tree of its size. Each is
     * laid link by link.
     */
    static SequencedMap<String, Grid> like(Grid given) {
        int size = given.processors();
        int rows = IntStream.rangeClosed(1, (int) Math.sqrt(size))
                .filter(count -> size % count == 0)
                .max()
                .orElseThrow();
        var shapes = new LinkedHashMap<String, Grid>();
        var seen = new HashSet<List<Link>>();
        for (Grid shape :
                List.of(given, Grid.mesh(rows, size / rows), Grid.torus(rows, size / rows), Grid.tree(size))) {
            // With the links along a row first, as in the shape's own wiring file, it keeps its routes.
            List<Link> links = shape.links().stream()
                    .sorted(Comparator.comparingInt(link -> link.b() - link.a()))
                    .toList();
            if ((size == 1 || !links.isEmpty()) && seen.add(links)) {
                shapes.put(shape.toString(), Grid.wired(size, links));
            }
        }
        return shapes;
    }
}

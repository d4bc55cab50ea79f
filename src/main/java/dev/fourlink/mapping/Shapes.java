package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.placing.Standards;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/** The standard grids that a wiring has to beat. */
final class Shapes {
    private Shapes() {}

    /** By name: this grid, unless it is a switch, and the squarest mesh, that torus and the tree of its size. Each is laid link by link. */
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
            List<Link> links = Standards.wiringOf(shape);
            if ((size == 1 || !links.isEmpty()) && seen.add(links)) {
                shapes.put(shape.toString(), Grid.wired(size, links));
            }
        }
        return shapes;
    }
}

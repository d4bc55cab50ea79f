package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises a wiring that is a standard grid, however its processors are numbered. */
final class ShapeNames {
    private ShapeNames() {}

    /** The name of a line, ring, mesh, torus or tree with just these links. */
    static Optional<String> of(Grid wiring) {
        List<Link> links = wiring.links();
        var builder = new TaskGraph.Builder();
        IntStream.range(0, wiring.processors()).forEach(_ -> builder.addUnit(TaskGraph.FREE));
        links.forEach(link -> builder.tie(link.a(), link.b(), new TaskGraph.Edge(1, 1, 1, 1)));
        TaskGraph graph = builder.build();
        return shapes(wiring.processors())
                .filter(shape -> shape.links().size() == links.size())
                .filter(shape -> Embedding.seats(graph, new GridDistances(shape), new SplittableRandom(1))
                        .filter(seats -> links.stream()
                                .allMatch(link -> shape.linksBetween(seats[link.a()], seats[link.b()])
                                        == wiring.linksBetween(link.a(), link.b())))
                        .isPresent())
                .map(Grid::toString)
                .findFirst();
    }

    private static Stream<Grid> shapes(int size) {
        return Stream.concat(
                Stream.of(Grid.line(size), Grid.ring(size), Grid.tree(size), Grid.ternaryTree(size)),
                IntStream.rangeClosed(2, (int) Math.sqrt(size))
                        .filter(rows -> size % rows == 0)
                        .boxed()
                        .flatMap(rows -> Stream.of(Grid.mesh(rows, size / rows), Grid.torus(rows, size / rows))));
    }
}

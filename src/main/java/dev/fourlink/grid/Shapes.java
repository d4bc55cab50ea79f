package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lays the links of the topologies that have no simple formula for a route. No two processors share two links. */
final class Shapes {
    /** More would give more processors than any grid may have. */
    private static final int MOST_DIMENSIONS = 20;

    private Shapes() {}

    static Wiring cubeConnectedCycles(String name, int dimensions) {
        return lay(name, (long) dimensions << requireDimensions(name, dimensions), processor -> {
            int corner = processor / dimensions;
            int position = processor % dimensions;
            return IntStream.of(
                    corner * dimensions + (position + 1) % dimensions,
                    (corner ^ (1 << position)) * dimensions + position);
        });
    }

    static Wiring deBruijn(String name, int dimensions) {
        int size = 1 << requireDimensions(name, dimensions);
        return lay(name, size, processor -> IntStream.of(2 * processor % size, (2 * processor + 1) % size));
    }

    static Wiring chordalRing(String name, int processors, int chord) {
        if (chord < 2 || chord > processors - 2) {
            throw new BadInputException(
                    name + ": a chord must be from 2 to N - 2, or it is only a link of the ring, and N at least 4");
        }
        return lay(name, processors, at -> IntStream.of((at + 1) % processors, (at + chord) % processors));
    }

    static Wiring butterfly(String name, int dimensions) {
        int rows = 1 << requireDimensions(name, dimensions);
        return lay(name, (long) dimensions * rows, processor -> {
            int level = processor / rows;
            int next = (level + 1) % dimensions * rows;
            return IntStream.of(next + processor % rows, next + ((processor % rows) ^ (1 << level)));
        });
    }

    static Wiring ternaryTree(String name, int processors) {
        return lay(name, processors, child -> child == 0 ? IntStream.empty() : IntStream.of((child - 1) / 3));
    }

    private static int requireDimensions(String name, int dimensions) {
        if (dimensions < 1) {
            throw new BadInputException(name + ": it needs at least one dimension");
        }
        if (dimensions > MOST_DIMENSIONS) {
            Grid.requireSize(name, Long.MAX_VALUE);
        }
        return dimensions;
    }

    private static Wiring lay(String name, long processors, IntFunction<IntStream> linkedTo) {
        var wiring = new Wiring(Grid.requireSize(name, processors));
        for (int processor = 0; processor < wiring.processors(); processor++) {
            for (int other : linkedTo.apply(processor).toArray()) {
                int from = processor;
                if (other != from && wiring.neighbours(other).noneMatch(known -> known == from)) {
                    wiring.add(new Link(from, other));
                }
            }
        }
        return wiring;
    }
}

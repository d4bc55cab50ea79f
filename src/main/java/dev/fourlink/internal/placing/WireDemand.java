package dev.fourlink.internal.placing;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.internal.access.GridView;
import dev.fourlink.internal.placing.ProcessGraph.Edge;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of the channels for which {@link Links#DIRECT} leaves no wire, while whole processors' processes are
 * moved. A move costs only as much as the moved processor has neighbours in the network.
 */
final class WireDemand {
    private record Direction(int from, int to) {}

    private final List<Edge> channels;
    private final Grid grid;
    private final int[] movedTo;

    /** The first channels that go each way, by position. One more than a chip has links is enough to show a lack. */
    private final Map<Direction, List<Integer>> claims = new HashMap<>();

    private final Map<Integer, Set<Direction>> directionsAt = new HashMap<>();

    /** For each direction that has too few wires, the first channel to get none. */
    private final TreeSet<Integer> withoutWire = new TreeSet<>();

    WireDemand(ProcessGraph graph, int[] processors, Grid grid) {
        this.grid = grid;
        channels = graph.channels();
        movedTo = IntStream.range(0, grid.processors()).toArray();
        for (int at = 0; at < channels.size(); at++) {
            Edge channel = channels.get(at);
            claim(new Direction(processors[channel.writer()], processors[channel.reader()]), List.of(at));
        }
    }

    /** The earliest declared, or null if every channel has a wire. */
    @Nullable
    Edge firstWithoutWire() {
        return withoutWire.isEmpty() ? null : channels.get(withoutWire.first());
    }

    /** Where the processes that began on this processor are now. */
    int movedTo(int processor) {
        int at = processor;
        while (movedTo[at] != at) {
            movedTo[at] = movedTo[movedTo[at]];
            at = movedTo[at];
        }
        return at;
    }

    /** Moves all that is on one processor to another. */
    void move(int from, int to) {
        movedTo[from] = to;
        for (Direction old : List.copyOf(directionsAt.getOrDefault(from, Set.of()))) {
            claim(new Direction(movedTo(old.from), movedTo(old.to)), release(old));
        }
    }

    private void claim(Direction direction, List<Integer> more) {
        if (direction.from == direction.to) {
            return;
        }
        List<Integer> all = Stream.concat(release(direction).stream(), more.stream())
                .sorted()
                .limit(GridView.LINKS_A_CHIP + 1)
                .toList();
        claims.put(direction, all);
        directionsAt(direction.from).add(direction);
        directionsAt(direction.to).add(direction);
        int wires = grid.linksBetween(direction.from, direction.to);
        if (all.size() > wires) {
            withoutWire.add(all.get(wires));
        }
    }

    private List<Integer> release(Direction direction) {
        List<Integer> held = Objects.requireNonNullElse(claims.remove(direction), List.of());
        held.forEach(withoutWire::remove);
        directionsAt(direction.from).remove(direction);
        directionsAt(direction.to).remove(direction);
        return held;
    }

    private Set<Direction> directionsAt(int processor) {
        return directionsAt.computeIfAbsent(processor, _ -> new HashSet<>());
    }
}

package dev.fourlink.internal.placing;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.internal.placing.ProcessGraph.Edge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** Checks a placement against {@link Links#DIRECT}. */
final class DirectLinkCheck {
    /** A channel for which no wire is left, and the channels that hold the wires it could have had. */
    record Breach(Edge channel, List<String> holders) {}

    private record Direction(int from, int to) {}

    private DirectLinkCheck() {}

    static List<Breach> breaches(ProcessGraph graph, int[] processors, Grid grid) {
        var breaches = new ArrayList<Breach>();
        var holders = new HashMap<Direction, List<String>>();
        for (Edge channel : graph.channels()) {
            var direction = new Direction(processors[channel.writer()], processors[channel.reader()]);
            if (direction.from != direction.to) {
                List<String> held = holders.computeIfAbsent(direction, _ -> new ArrayList<>());
                if (held.size() < grid.linksBetween(direction.from, direction.to)) {
                    held.add(channel.name());
                } else {
                    breaches.add(new Breach(channel, held));
                }
            }
        }
        return breaches;
    }

    static void require(ProcessGraph graph, int[] processors, Grid grid) {
        List<Breach> breaches = breaches(graph, processors, grid);
        if (breaches.isEmpty()) {
            return;
        }
        Edge channel = breaches.getFirst().channel;
        List<String> holders = breaches.getFirst().holders;
        String why = holders.isEmpty()
                ? "which are not neighbours on " + grid
                : "but a link carries one channel each way, and '" + String.join("' and '", holders)
                        + "' got there first";
        throw new BadInputException(
                "direct links: channel '%s' goes from '%s' on processor %s to '%s' on processor %s, %s. Move a process, add a link, or use routed links"
                        .formatted(
                                channel.name(),
                                graph.processes().get(channel.writer()).name(),
                                processors[channel.writer()],
                                graph.processes().get(channel.reader()).name(),
                                processors[channel.reader()],
                                why));
    }
}

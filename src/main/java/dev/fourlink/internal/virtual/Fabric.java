package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.grid.Links;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A grid's processors and wires for one run. Each is made when first needed, so an unused one costs nothing. */
final class Fabric {
    final Calendar calendar;
    final Timings timings;
    final Links links;

    /** How many values have been read, on any channel. */
    long communications;

    private final Grid grid;
    private final Map<Integer, Processor> processors = new HashMap<>();

    /** For each pair of neighbours, each link's wire from the lower number to the higher. */
    private final Map<Link, List<Wire>> wires = new HashMap<>();

    Fabric(Grid grid, Links links, Calendar calendar, Timings timings) {
        this.grid = grid;
        this.links = links;
        this.calendar = calendar;
        this.timings = timings;
    }

    Processor processor(int number) {
        return processors.computeIfAbsent(number, _ -> new Processor(number, calendar, timings));
    }

    /** Routes a channel. Where two processors share several links, it takes the wire with fewest channels. */
    Circuit connect(int from, int to) {
        List<Integer> stops = grid.route(from, to);
        var route = new ArrayList<Wire>();
        for (int hop = 1; hop < stops.size(); hop++) {
            int start = stops.get(hop - 1);
            Wire wire = wires(new Link(start, stops.get(hop))).stream()
                    .map(either -> either.from == start ? either : either.opposite())
                    .min(Comparator.comparingInt(candidate -> candidate.channels))
                    .orElseThrow();
            wire.channels++;
            route.add(wire);
        }
        return new Circuit(this, route);
    }

    Usage usage(Ledger ledger) {
        var processorUsage = new ArrayList<Usage.OfProcessor>();
        for (int number = 0; number < grid.processors(); number++) {
            Processor used = processors.get(number);
            processorUsage.add(
                    used == null
                            ? new Usage.OfProcessor(0, 0)
                            : new Usage.OfProcessor(used.busy(), used.forwarding.total()));
        }
        List<Usage.OfLink> linkUsage = Stream.concat(grid.links().stream(), List.copyOf(wires.keySet()).stream())
                .distinct()
                .sorted(Comparator.comparingInt(Link::a).thenComparingInt(Link::b))
                .flatMap(link -> wires(link).stream().map(wire -> usage(link, wire)))
                .toList();
        return new Usage(
                processorUsage,
                linkUsage,
                ledger.processes(),
                ledger.flows(),
                calendar.trail.stretches(),
                calendar.fired(),
                communications);
    }

    private static Usage.OfLink usage(Link link, Wire there) {
        Wire back = there.opposite();
        return new Usage.OfLink(
                link,
                there.busy(),
                back.busy(),
                there.account.total(),
                there.messages() + back.messages(),
                there.bytes() + back.bytes());
    }

    private List<Wire> wires(Link link) {
        return wires.computeIfAbsent(
                link,
                _ -> IntStream.range(0, grid.linksBetween(link.a(), link.b()))
                        .mapToObj(ordinal -> Wire.link(link, ordinal, this))
                        .toList());
    }
}

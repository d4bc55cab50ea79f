package dev.fourlink.machine;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.virtual.Usage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a virtual run used its grid. */
public final class GridUsage {
    /**
     * One processor's part.
     *
     * @param number its place in the grid
     * @param processes the processes that were placed on it, without the branches that stayed with them
     * @param busy all the time that it was not idle
     * @param forwarding the part of that spent on other processors' messages
     */
    public record ProcessorLoad(int number, List<String> processes, Duration busy, Duration forwarding) {}

    /**
     * One link's part.
     *
     * @param link the processors that it joins
     * @param busyAToB how long the wire from {@code a} to {@code b} was busy
     * @param busyBToA how long the opposite wire was
     * @param messages how many crossed, either way, acknowledgements of forwarded messages included
     * @param bytes their total size, headers included
     */
    public record LinkLoad(Link link, Duration busyAToB, Duration busyBToA, long messages, long bytes) {}

    private final Grid grid;
    private final Chip chip;
    private final List<ProcessorLoad> processors;
    private final List<LinkLoad> links;

    GridUsage(Grid grid, Chip chip, List<RunningPlacer.Resident> placed, Usage usage) {
        this.grid = grid;
        this.chip = chip;
        Map<Integer, List<String>> residents = placed.stream()
                .collect(Collectors.groupingBy(
                        RunningPlacer.Resident::processor,
                        Collectors.mapping(RunningPlacer.Resident::name, Collectors.toUnmodifiableList())));
        processors = IntStream.range(0, grid.processors())
                .mapToObj(number -> new ProcessorLoad(
                        number,
                        residents.getOrDefault(number, List.of()),
                        Duration.ofNanos(usage.processors().get(number).busy()),
                        Duration.ofNanos(usage.processors().get(number).forwarding())))
                .toList();
        links = usage.links().stream()
                .map(used -> new LinkLoad(
                        used.link(),
                        Duration.ofNanos(used.busyAToB()),
                        Duration.ofNanos(used.busyBToA()),
                        used.messages(),
                        used.bytes()))
                .toList();
    }

    public Grid grid() {
        return grid;
    }

    public Chip chip() {
        return chip;
    }

    /** Every processor, in order. */
    public List<ProcessorLoad> processors() {
        return processors;
    }

    /** Every link, in order; through a crossbar, those that were used. */
    public List<LinkLoad> links() {
        return links;
    }
}

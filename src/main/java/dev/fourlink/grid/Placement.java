package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Bundle;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Yaml;
import dev.fourlink.internal.placing.Placing;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.placing.Standards;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A way to give each process a processor. Immutable. Whatever the way, a process that its network pins stays there, and
 * one declared beside another follows it, unless the placement names it.
 */
public final class Placement {
    static {
        Placing.grant(Placement::place);
    }

    /** Chooses a processor for each unit; the choice for a pinned unit is ignored. */
    private interface Strategy {
        IntUnaryOperator choose(Units units, Grid grid, Links links);
    }

    private final String name;
    private final Strategy strategy;
    private final List<Units.Pin> pins;

    private Placement(String name, Strategy strategy, List<Units.Pin> pins) {
        this.name = name;
        this.strategy = strategy;
        this.pins = pins;
    }

    /** A quick choice from the graph: even shares, with processes that talk kept close. */
    public static Placement auto() {
        return new Placement("auto", AutoPlacer::place, List.of());
    }

    /** Equal runs of processes, in the order declared. */
    public static Placement block() {
        return new Placement(
                "block",
                (units, grid, _) ->
                        unit -> (int) ((long) unit * Math.min(grid.processors(), units.size()) / units.size()),
                List.of());
    }

    /** Processes dealt out one at a time, in the order declared. */
    public static Placement roundRobin() {
        return new Placement("round-robin", (_, grid, _) -> unit -> unit % grid.processors(), List.of());
    }

    /** Even shares, dealt at random. One seed always gives one placement. */
    public static Placement random(long seed) {
        return new Placement("random", (units, grid, _) -> shuffled(units, grid, seed), List.of());
    }

    /** The named processes on the given processors, and any others as {@link #auto()} would place them. */
    public static Placement of(Map<String, Integer> processors) {
        var pins = new ArrayList<Units.Pin>();
        new TreeMap<>(processors).forEach((process, on) -> pins.add(new Units.Pin("placement", process, on)));
        return new Placement("given", AutoPlacer::place, pins);
    }

    /**
     * Reads a file of {@code process name: processor number}, which means what it does in {@link #of}.
     *
     * @throws dev.fourlink.BadInputException if the file cannot be read, or is wrong
     */
    public static Placement read(Path placementFile) {
        var pins = new ArrayList<Units.Pin>();
        Yaml.read(placementFile)
                .entries()
                .forEach((process, item) -> pins.add(new Units.Pin(item.place(), process, item.count())));
        return new Placement(placementFile.toString(), AutoPlacer::place, pins);
    }

    /**
     * Takes what {@code --place} does: a name, or the path of a file. The seed is for {@code random}.
     *
     * @throws dev.fourlink.BadInputException if the name is unknown, or the file cannot be read or is wrong
     */
    public static Placement parse(String nameOrFile, long seed) {
        return switch (Names.fold(nameOrFile)) {
            case "auto" -> auto();
            case "block" -> block();
            case "round-robin" -> roundRobin();
            case "random" -> random(seed);
            default -> {
                if (Bundle.meansAFile(nameOrFile)) {
                    yield read(Path.of(nameOrFile));
                }
                throw new BadInputException(Names.unknown("placement", nameOrFile, Standards.PLACEMENTS)
                        + ", or the path of a placement file");
            }
        };
    }

    private List<Integer> place(ProcessGraph graph, Grid grid, Links links) {
        var units = new Units(graph, pins, grid);
        int[] processors = units.processors(strategy.choose(units, grid, links));
        if (links == Links.DIRECT) {
            DirectLinks.require(graph, processors, grid);
        }
        return IntStream.of(processors).boxed().toList();
    }

    /** The processes that it puts on processors of its own choosing, by name. */
    public Map<String, Integer> named() {
        var named = new LinkedHashMap<String, Integer>();
        pins.forEach(pin -> named.put(pin.process(), pin.processor()));
        return Collections.unmodifiableMap(named);
    }

    /**
     * The text of a placement file for {@link #named()}.
     *
     * @throws BadInputException for {@code block}, {@code round-robin} and {@code random}, which no file can say
     */
    public String toYaml() {
        if (pins.isEmpty() && Standards.RULES.contains(name)) {
            throw new BadInputException(name + ": is a rule, which names no process to write in a placement file");
        }
        return Yaml.text(named());
    }

    /** The placement as {@code --place} names it. */
    @Override
    public String toString() {
        return name;
    }

    private static IntUnaryOperator shuffled(Units units, Grid grid, long seed) {
        var seats = new ArrayList<Integer>();
        for (int seat = 0; seat < Math.max(units.size(), grid.processors()); seat++) {
            seats.add(seat % grid.processors());
        }
        Collections.shuffle(seats, new Random(seed));
        return seats::get;
    }
}

package dev.fourlink.internal.placing;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.access.PlacementView.Pin;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.placing.ProcessGraph.Edge;
import dev.fourlink.internal.placing.ProcessGraph.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** What a placement moves about: a process together with those declared beside it. Units count in declared order. */
final class PlacementUnits {
    static final int FREE = -1;

    private final ProcessGraph graph;
    private final int[] unitOf;
    private final List<Integer> pins = new ArrayList<>();

    PlacementUnits(ProcessGraph graph, List<Pin> chosen, Grid grid) {
        this.graph = graph;
        List<Vertex> processes = graph.processes();
        int[] pinned = pinned(processes, chosen, grid);
        unitOf = new int[processes.size()];
        Arrays.fill(unitOf, FREE);
        int[] heads = graph.heads(p -> pinned[p] != FREE);
        for (int p = 0; p < unitOf.length; p++) {
            int head = heads[p];
            if (unitOf[head] == FREE) {
                unitOf[head] = pins.size();
                pins.add(pinned[head]);
            }
            unitOf[p] = unitOf[head];
        }
    }

    int size() {
        return pins.size();
    }

    /** The processor that a unit must be on, or {@link #FREE}. */
    int pin(int unit) {
        return pins.get(unit);
    }

    int unitOf(int process) {
        return unitOf[process];
    }

    ProcessGraph graph() {
        return graph;
    }

    /** For each unit, the units it has channels with, once for each channel. */
    List<List<Integer>> partners() {
        var partners = new ArrayList<List<Integer>>();
        pins.forEach(_ -> partners.add(new ArrayList<>()));
        for (Edge channel : graph.channels()) {
            int writer = unitOf[channel.writer()];
            int reader = unitOf[channel.reader()];
            if (writer != reader) {
                partners.get(writer).add(reader);
                partners.get(reader).add(writer);
            }
        }
        return partners;
    }

    /** Each process's processor, given the choice for each unit that is free. */
    int[] processors(IntUnaryOperator choice) {
        return Arrays.stream(unitOf)
                .map(unit -> pin(unit) == FREE ? choice.applyAsInt(unit) : pin(unit))
                .toArray();
    }

    private static int[] pinned(List<Vertex> processes, List<Pin> chosen, Grid grid) {
        var pinned = new int[processes.size()];
        var byName = new LinkedHashMap<String, Integer>();
        Arrays.fill(pinned, FREE);
        for (int p = 0; p < pinned.length && !chosen.isEmpty(); p++) {
            byName.put(processes.get(p).name(), p);
        }
        for (Pin pin : chosen) {
            Integer process = byName.get(pin.process());
            if (process == null && isStartedBy(byName.keySet(), pin.process())) {
                existing(pin, grid);
                continue;
            }
            if (process == null) {
                throw new BadInputException(
                        pin.origin() + ": " + Names.unknown("process", pin.process(), byName.keySet()));
            }
            pinned[process] = existing(pin, grid);
        }
        for (int p = 0; p < pinned.length; p++) {
            Vertex process = processes.get(p);
            if (pinned[p] == FREE && process.pin().isPresent()) {
                pinned[p] = existing(
                        new Pin("network", process.name(), process.pin().getAsInt()), grid);
            }
        }
        return pinned;
    }

    /** Whether it could be the name of a branch or a spawned process, which is placed as it starts. */
    private static boolean isStartedBy(Set<String> declared, String name) {
        return IntStream.range(0, name.length())
                .anyMatch(at -> name.charAt(at) == '/' && declared.contains(name.substring(0, at)));
    }

    private static int existing(Pin pin, Grid grid) {
        if (pin.processor() < 0 || pin.processor() >= grid.processors()) {
            throw new BadInputException(pin.origin() + ": process '" + pin.process() + "' is placed on processor "
                    + pin.processor() + ", but those of " + grid + " count from 0 to " + (grid.processors() - 1));
        }
        return pin.processor();
    }
}

package dev.fourlink.machine;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.kernel.process.DynamicPlacer;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.placing.PlacementApplier;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Places processes as they start, and remembers where every process ran.
 *
 * <p>A plain JCSP program has no graph in advance. What its {@code main} starts together is spread over the grid, and
 * what it starts one by one goes round the grid. Everything else stays with its parent, unless the placement names it
 * or its class.
 *
 * <p>In a described network a branch or a spawned process stays with its parent, unless the placement names it by its
 * {@link Proc#placementName}.
 */
final class SpawnPlacer implements DynamicPlacer {
    private static final int MOST_REMEMBERED = 10_000;

    /** Where a process ran. */
    record Resident(String name, int processor) {}

    private final Grid grid;
    private final Placement placement;
    private final boolean plainProgram;
    private final Map<String, Integer> named;
    private final Map<String, Integer> spawns = new HashMap<>();
    private final Set<String> namesMatched = new HashSet<>();
    private final Set<Resident> residents = new LinkedHashSet<>();
    private int startedAlone;

    SpawnPlacer(Grid grid, Placement placement, boolean plainProgram) {
        this.grid = grid;
        this.placement = placement;
        this.plainProgram = plainProgram;
        named = new LinkedHashMap<>(plainProgram ? placement.named() : Map.of());
        List<String> names = List.copyOf(named.keySet());
        if (!names.isEmpty()) {
            PlacementApplier.place(
                    placement, graph(names), grid, Links.ROUTED); // refuses a processor that does not exist
        }
    }

    @Override
    public int processors() {
        return grid.processors();
    }

    @Override
    public boolean places(Proc parent) {
        return plainProgram && (parent.isDeclared() || !named.isEmpty());
    }

    @Override
    public synchronized List<Integer> place(Proc parent, List<String> names) {
        boolean spreads = plainProgram && parent.isDeclared();
        List<Integer> processors = new ArrayList<>(spreads ? spread(names) : DynamicPlacer.super.place(parent, names));
        for (int i = 0; i < names.size(); i++) {
            OptionalInt chosen = chosen(names.get(i));
            processors.set(i, chosen.orElse(processors.get(i)));
            if (spreads || chosen.isPresent()) {
                note(names.get(i), processors.get(i));
            }
        }
        return processors;
    }

    /** For a described network, before it starts: the names that are not these processes' are for it to place. */
    void leaveOut(ProcessGraph declared) {
        named.putAll(placement.named());
        declared.processes().forEach(process -> named.remove(process.name()));
    }

    @Override
    public boolean namesStartedProcesses() {
        return !plainProgram && !named.isEmpty();
    }

    @Override
    public synchronized OptionalInt placeStarted(String placementName) {
        Integer processor = named.get(placementName);
        if (processor == null) {
            return OptionalInt.empty();
        }
        namesMatched.add(placementName);
        note(placementName, processor);
        return OptionalInt.of(processor);
    }

    @Override
    public synchronized String nameSpawned(Proc parent, String name) {
        String path = parent.root.name() + "/" + name;
        int count =
                spawns.size() < MOST_REMEMBERED || spawns.containsKey(path) ? spawns.merge(path, 1, Integer::sum) : 1;
        return count == 1 ? path : path + "#" + count;
    }

    @Override
    public synchronized void note(String name, int processor) {
        if (residents.size() < MOST_REMEMBERED) {
            residents.add(new Resident(name, processor));
        }
    }

    /** The processor of a plain program's {@code main}. */
    synchronized int placeMain(String name) {
        return chosen(name).orElse(0);
    }

    /** Those that were not declared. */
    synchronized List<Resident> residents() {
        return List.copyOf(residents);
    }

    /** A name can be checked only once the program has run. */
    synchronized Optional<String> unmatchedName() {
        return named.keySet().stream()
                .filter(name -> !namesMatched.contains(name))
                .findFirst()
                .map(name -> placement + ": the program ran, but with an "
                        + Names.unknown(
                                "process",
                                name,
                                residents.stream()
                                        .map(Resident::name)
                                        .distinct()
                                        .toList()));
    }

    private List<Integer> spread(List<String> names) {
        if (names.size() == 1) {
            return List.of(++startedAlone % grid.processors());
        }
        return PlacementApplier.place(named.isEmpty() ? placement : Placement.auto(), graph(names), grid, Links.ROUTED);
    }

    /** By its whole name, {@code Squares/Plus#2}; or else by its class, {@code Plus}. */
    private OptionalInt chosen(String name) {
        for (String key : List.of(name, Run.classOf(name))) {
            Integer processor = named.get(key);
            if (processor != null) {
                namesMatched.add(key);
                return OptionalInt.of(processor);
            }
        }
        return OptionalInt.empty();
    }

    private static ProcessGraph graph(List<String> names) {
        return new ProcessGraph(
                IntStream.range(0, names.size())
                        .mapToObj(i -> new ProcessGraph.Vertex(names.get(i), OptionalInt.empty(), i))
                        .toList(),
                List.of());
    }
}

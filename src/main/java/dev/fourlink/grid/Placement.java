package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.PlacementView;
import dev.fourlink.internal.access.PlacementView.Pin;
import dev.fourlink.internal.access.PlacementView.Rule;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.ScotchMapping;
import dev.fourlink.internal.input.StandardNames;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.input.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A way to give each process a processor. Immutable. Whatever the way, a process that its network pins stays there, and
 * one declared beside another follows it, unless the placement names it.
 */
public final class Placement {
    static {
        Internals.expose(Placement.class, placement -> placement.view);
    }

    private final String name;
    private final PlacementView view;

    private Placement(String name, Rule rule, long seed, List<Pin> pins) {
        this.name = name;
        view = new PlacementView(rule, seed, pins);
    }

    /** A quick choice from the graph: even shares, with processes that talk kept close. */
    public static Placement auto() {
        return new Placement("auto", Rule.AUTO, 0, List.of());
    }

    /** Equal runs of processes, in the order declared. */
    public static Placement block() {
        return new Placement("block", Rule.BLOCK, 0, List.of());
    }

    /** Processes dealt out one at a time, in the order declared. */
    public static Placement roundRobin() {
        return new Placement("round-robin", Rule.ROUND_ROBIN, 0, List.of());
    }

    /** Even shares, dealt at random. One seed always gives one placement. */
    public static Placement random(long seed) {
        return new Placement("random", Rule.RANDOM, seed, List.of());
    }

    /** The named processes on the given processors, and any others as {@link #auto()} would place them. */
    public static Placement of(Map<String, Integer> processors) {
        var pins = new ArrayList<Pin>();
        new TreeMap<>(processors).forEach((process, on) -> pins.add(new Pin("placement", process, on)));
        return new Placement("given", Rule.AUTO, 0, pins);
    }

    /**
     * Reads a file of {@code process name: processor number}, which means what it does in {@link #of}. It also reads
     * Scotch's mapping files.
     *
     * @throws dev.fourlink.BadInputException if the file cannot be read, or is wrong
     */
    public static Placement read(Path placementFile) {
        var pins = new ArrayList<Pin>();
        String text = TextFiles.read(placementFile);
        if (ScotchMapping.isOne(text)) {
            ScotchMapping.read(placementFile, text)
                    .forEach(task -> pins.add(new Pin(task.place(), task.task(), task.processor())));
        } else {
            Yaml.of(placementFile, text)
                    .entries()
                    .forEach((process, item) -> pins.add(new Pin(item.place(), process, item.count())));
        }
        return new Placement(placementFile.toString(), Rule.AUTO, 0, pins);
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
                if (InputFileBundle.meansAFile(nameOrFile)) {
                    yield read(Path.of(nameOrFile));
                }
                throw new BadInputException(Names.unknown("placement", nameOrFile, StandardNames.PLACEMENTS)
                        + ", or the path of a placement file");
            }
        };
    }

    /** The processes that it puts on processors of its own choosing, by name. */
    public Map<String, Integer> named() {
        var named = new LinkedHashMap<String, Integer>();
        view.pins().forEach(pin -> named.put(pin.process(), pin.processor()));
        return Collections.unmodifiableMap(named);
    }

    /**
     * The text of a placement file for {@link #named()}.
     *
     * @throws BadInputException for {@code block}, {@code round-robin} and {@code random}, which no file can say
     */
    public String toYaml() {
        if (view.pins().isEmpty() && StandardNames.RULES.contains(name)) {
            throw new BadInputException(name + ": is a rule, which names no process to write in a placement file");
        }
        return Yaml.text(named());
    }

    /** The placement as {@code --place} names it. */
    @Override
    public String toString() {
        return name;
    }
}

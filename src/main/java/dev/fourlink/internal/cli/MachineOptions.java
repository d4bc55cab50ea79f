package dev.fourlink.internal.cli;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.input.Names;
import dev.fourlink.machine.Machine;
import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a machine. */
final class MachineOptions {
    @Option(
            names = "--grid",
            paramLabel = "GRID",
            description = "Run in virtual time on single, line:N, ring:N, mesh:RxC, torus:RxC, tree:N, hypercube:D,"
                    + " switch:N or a wiring file. Without it the run is live.")
    @Nullable
    String grid;

    @Option(names = "--chip", paramLabel = "CHIP", description = "t414 (the default), t800, ideal or a chip file.")
    @Nullable
    String chip;

    @Option(
            names = "--place",
            paramLabel = "HOW",
            description = "auto (the default), block, round-robin, random or a placement file.")
    @Nullable
    String place;

    @Option(
            names = "--links",
            paramLabel = "RULE",
            description = "routed (the default), or direct: neighbours only, one channel each way a link.")
    @Nullable
    String links;

    @Option(names = "--live", description = "Run the grid's placement on real cores.")
    boolean live;

    @Option(names = "--threads", paramLabel = "N", description = "Cores for a live run; all by default.")
    @Nullable
    Integer threads;

    /** Every option is checked, and one that has no effect draws a warning. The seed is for random placement. */
    Machine machine(long seed, PrintWriter err) {
        Chip chosenChip = Chip.parse(Objects.requireNonNullElse(chip, "t414"));
        Placement placement = Placement.parse(Objects.requireNonNullElse(place, "auto"), seed);
        Links rule = Names.constant(Links.class, "rule for links", Objects.requireNonNullElse(links, "routed"));
        Machine machine = grid == null
                ? Machine.live()
                : live ? Machine.live(Grid.parse(grid)) : Machine.virtual(Grid.parse(grid), chosenChip);
        boolean virtual = machine.chip().isPresent();
        warnIf(chip != null && !virtual, "--chip has no effect on a live run; --grid makes it virtual", err);
        warnIf(place != null && grid == null, "--place has no effect without --grid", err);
        warnIf(links != null && grid == null, "--links has no effect without --grid", err);
        warnIf(threads != null && virtual, "--threads has no effect on a virtual run", err);
        machine = machine.withPlacement(placement).withLinks(rule);
        return threads == null ? machine : machine.withThreads(threads);
    }

    private static void warnIf(boolean condition, String warning, PrintWriter err) {
        if (condition) {
            err.println("warning: " + warning);
        }
    }
}

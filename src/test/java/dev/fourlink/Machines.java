package dev.fourlink;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.machine.Machine;
import java.util.List;
import org.junit.jupiter.api.Named;

/** The machines on which every network must mean the same. */
public final class Machines {
    private Machines() {}

    public static List<Named<Machine>> all() {
        return List.of(
                Named.of("live", Machine.live()),
                Named.of("live on one core", Machine.live().withThreads(1)),
                Named.of("live and placed", Machine.live(Grid.ring(3)).withPlacement(Placement.roundRobin())),
                Named.of("one T414", Machine.virtual(Grid.single(), Chip.T414)),
                Named.of(
                        "a line of T800s",
                        Machine.virtual(Grid.line(7), Chip.T800).withPlacement(Placement.random(3))),
                Named.of("an ideal mesh", Machine.virtual(Grid.mesh(2, 2), Chip.IDEAL)));
    }
}

package dev.fourlink.study;

import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import java.util.Optional;

/** Runs a network that a paper says will deadlock. */
final class ExpectedDeadlocks {
    /** The small experiments all run here. */
    static final Machine MACHINE = Machine.virtual(Grid.mesh(3, 3), Chip.T414);

    private ExpectedDeadlocks() {}

    /** The report, or empty if the network ends. */
    static Optional<DeadlockException> in(Network network) {
        try {
            MACHINE.run(network);
            return Optional.empty();
        } catch (DeadlockException e) {
            return Optional.of(e);
        }
    }
}

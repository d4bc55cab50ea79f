package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.engine.run.SimulationView;
import dev.fourlink.internal.protocol.dmp.MessageCodec;
import dev.fourlink.machine.Machine;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.List;

/** Runs a simulation with snapshots in this JVM, as {@link Coordinator} does on hosts. */
public final class CheckpointedRun {
    private CheckpointedRun() {}

    /** It goes on from the latest snapshot, if there is one. The loader finds the classes of users' state. */
    public static Result run(Machine machine, Simulation simulation, SnapshotFolder folder, ClassLoader loader) {
        try {
            var checkpoints = new Checkpoints(
                    folder.schedule(),
                    loader,
                    folder.rollBack().map(MessageCodec.Rollback::pieces).orElse(List.of()),
                    folder::add);
            return (Result) Internals.of(simulation, SimulationView.class)
                    .run(engine -> engine.with(checkpoints), machine::run);
        } catch (MalformedException e) {
            throw new BadInputException(folder.path() + ": its latest snapshot cannot be used: " + e.getMessage(), e);
        }
    }
}

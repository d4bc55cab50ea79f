package dev.fourlink.machine;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.ProcessGraph;
import dev.fourlink.internal.kernel.Blueprint;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Scheduler;
import dev.fourlink.internal.kernel.Supervisor;
import dev.fourlink.internal.live.LiveScheduler;
import dev.fourlink.internal.virtual.VirtualScheduler;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One network's run on one machine: builds it, places it, runs it, and turns its ending into a result or an exception. */
final class Launch {
    private final Machine machine;
    private final Network network;

    Launch(Machine machine, Network network) {
        this.machine = machine;
        this.network = network;
    }

    Outcome run() {
        var run = new Run(this::scheduler);
        Blueprint blueprint = Blueprint.Access.build(network, run);
        if (run.isStopping()) {
            return conclude(run.ending(), new Outcome(Duration.ZERO, null, List.of()));
        }
        ProcessGraph graph = blueprint.graph();
        List<Integer> processors = machine.grid == null
                ? Collections.nCopies(graph.processes().size(), 0)
                : machine.placement.place(graph, machine.grid, machine.links);
        blueprint.declare(processors);
        List<String> abandoned = Supervisor.supervise(run);
        return conclude(run.ending(), new Outcome(Duration.ofNanos(run.elapsed()), usage(run), abandoned));
    }

    private Scheduler scheduler(Run run) {
        Grid grid = machine.grid;
        Chip chip = machine.chip().orElse(null);
        return grid != null && chip != null
                ? new VirtualScheduler(run, grid, chip)
                : new LiveScheduler(run, machine.threads, grid != null);
    }

    private @Nullable GridUsage usage(Run run) {
        return machine.grid != null && run.scheduler() instanceof VirtualScheduler virtual
                ? new GridUsage(machine.grid, machine.chip().orElseThrow(), run.declared(), virtual.usage())
                : null;
    }

    private Outcome conclude(Ending ending, Outcome outcome) {
        return switch (ending) {
            case Ending.Finished _ -> outcome;
            case Ending.Failed failed -> throw new ProcessFailedException(failed.process(), failed.cause(), outcome);
            case Ending.Deadlocked deadlock ->
                throw new DeadlockException(network.name(), deadlock.stuck(), machine.grid != null, outcome);
            case Ending.Refused refused ->
                throw new BadInputException("network '" + network + "': " + refused.message());
            case Ending.Interrupted _ ->
                throw new CancellationException(
                        "the run of network '" + network + "' was interrupted" + outcome.abandonedNote());
        };
    }
}

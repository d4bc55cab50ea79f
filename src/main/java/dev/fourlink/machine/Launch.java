package dev.fourlink.machine;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.kernel.Blueprint;
import dev.fourlink.internal.kernel.DeadlockReport;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Scheduler;
import dev.fourlink.internal.kernel.Spread;
import dev.fourlink.internal.kernel.Supervisor;
import dev.fourlink.internal.kernel.Unfinished;
import dev.fourlink.internal.live.IgnoredCores;
import dev.fourlink.internal.live.LiveScheduler;
import dev.fourlink.internal.placing.Placing;
import dev.fourlink.internal.virtual.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** One run on one machine: builds it, places it, runs it, and turns its ending into a result or an exception. */
final class Launch {

    private final Machine machine;
    private final String name;
    private final Run run;
    private final @Nullable RunningPlacer placer;

    private Launch(Machine machine, String name, boolean plainProgram) {
        this.machine = machine;
        this.name = name;
        run = new Run(made -> scheduler(machine, made));
        placer = machine.grid == null ? null : new RunningPlacer(machine.grid, machine.placement, plainProgram);
        if (placer != null) {
            run.usePlacer(placer);
        }
        run.limitTime(machine.timeLimit);
        if (machine.realClocks) {
            run.keepRealClocks();
        }
    }

    static Outcome of(Machine machine, Network network) {
        var launch = new Launch(machine, network.name(), false);
        try {
            Blueprint blueprint = launch.run.prepare(() -> Blueprint.Access.build(network, launch.run));
            if (launch.run.isStopping()) {
                return launch.conclude(
                        launch.run.ending(), new Outcome(Duration.ZERO, null, List.of(), false, List.of(), List.of()));
            }
            List<Integer> processors = machine.grid == null
                    ? Collections.nCopies(blueprint.size(), 0)
                    : Placing.place(machine.placement, blueprint.graph(), machine.grid, machine.links);
            if (Spread.CURRENT.isBound() && machine.chip().isEmpty()) {
                Spread.Report report = Spread.CURRENT.get().run(blueprint.graph(), processors, machine.timeLimit);
                return launch.conclude(
                        report.ending(),
                        new Outcome(
                                Duration.ofNanos(report.elapsed()),
                                null,
                                report.abandoned(),
                                report.ending() instanceof Ending.TimeUp,
                                launch.waiting(report.unfinished()),
                                List.of()));
            }
            blueprint.declare(processors);

        } catch (BadInputException e) {
            launch.run.stop(
                    new Ending.Refused(String.valueOf(e.getMessage()))); // outside threads may be waiting for the start
            throw e;
        }
        return launch.supervise();
    }

    static Outcome of(Machine machine, String name, CSProcess program) {
        var launch = new Launch(machine, name, true);
        RunningPlacer placer = launch.placer;
        launch.run.declareMain(placer == null ? 0 : placer.placeMain(Run.MAIN), program);
        Outcome outcome = launch.supervise();
        if (placer != null && !outcome.reachedTimeLimit()) {
            placer.unmatchedName().ifPresent(problem -> {
                throw new BadInputException(problem);
            });
        }
        return outcome;
    }

    private static Scheduler scheduler(Machine machine, Run run) {
        Grid grid = machine.grid;
        Chip chip = machine.chip().orElse(null);
        return grid != null && chip != null
                ? new VirtualScheduler(run, grid, chip, machine.links)
                : new LiveScheduler(run, machine.threads(), grid != null);
    }

    private Outcome supervise() {
        boolean live = run.scheduler().isLive();
        if (live && (machine.grid != null || machine.chosenThreads.isPresent())) {
            IgnoredCores.logOnce();
        }
        List<String> abandoned = Supervisor.supervise(run);
        boolean timeUp = run.ending() instanceof Ending.TimeUp;
        var warnings = new ArrayList<>(run.outsideActivity().warnings());
        if (timeUp && placer != null) {
            placer.unmatchedName().ifPresent(warnings::add); // that process may have been about to start
        }
        // An interrupt comes from outside, so the virtual clock may have gone a little further before it was seen.
        long elapsed = live ? run.elapsed() : run.scheduler().now();
        return conclude(
                run.ending(),
                new Outcome(
                        Duration.ofNanos(elapsed),
                        usage(elapsed),
                        abandoned,
                        timeUp,
                        waiting(run.unfinished()),
                        warnings));
    }

    private List<Waiting> waiting(List<Unfinished> processes) {
        return processes.stream()
                .map(process -> new Waiting(
                        process, machine.grid != null, run.scheduler().isLive()))
                .toList();
    }

    private @Nullable GridUsage usage(long elapsed) {
        if (machine.grid == null || placer == null || !(run.scheduler() instanceof VirtualScheduler virtual)) {
            return null;
        }
        List<RunningPlacer.Resident> residents = Stream.concat(
                        run.declared().stream()
                                .map(process -> new RunningPlacer.Resident(process.name(), process.processor())),
                        placer.residents().stream())
                .toList();
        return new GridUsage(machine.grid, machine.chip().orElseThrow(), elapsed, residents, virtual.usage());
    }

    private Outcome conclude(Ending ending, Outcome outcome) {
        return switch (ending) {
            case Ending.Finished _, Ending.TimeUp _ -> outcome;
            case Ending.Failed failed -> throw new ProcessFailedException(failed, outcome);
            case Ending.Deadlocked deadlock ->
                throw new DeadlockException(new DeadlockReport(name, deadlock.stuck(), machine.grid != null), outcome);
            case Ending.Refused refused -> throw new BadInputException("network '" + name + "': " + refused.message());
            case Ending.Interrupted _ -> throw new RunInterruptedException(name, outcome);
        };
    }
}

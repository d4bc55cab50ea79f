package dev.fourlink.machine;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.kernel.deadlock.DeadlockReport;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.launch.DistributedRunner;
import dev.fourlink.internal.kernel.launch.NetworkInstance;
import dev.fourlink.internal.kernel.launch.NetworkView;
import dev.fourlink.internal.kernel.launch.RunSupervisor;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.live.IgnoredCoresWarning;
import dev.fourlink.internal.live.LiveScheduler;
import dev.fourlink.internal.placing.PlacementApplier;
import dev.fourlink.internal.virtual.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** One run on one machine: builds it, places it, runs it, and turns its ending into a result or an exception. */
final class MachineRun {

    private final Machine machine;
    private final String name;
    private final Run run;
    private final @Nullable SpawnPlacer placer;

    private MachineRun(Machine machine, String name, boolean plainProgram) {
        this.machine = machine;
        this.name = name;
        run = new Run(made -> scheduler(machine, made));
        placer = machine.grid == null ? null : new SpawnPlacer(machine.grid, machine.placement, plainProgram);
        if (placer != null) {
            run.usePlacer(placer);
        }
        run.limitTime(machine.timeLimit);
        if (machine.realClocks) {
            run.keepRealClocks();
        }
        run.onPartialDeadlock(
                plainProgram && !machine.stopsWhenPartlyStuck
                        ? this::warn
                        : stuck -> run.stop(new RunEnding.Deadlocked(stuck)));
    }

    private void warn(List<StuckProcess> stuck) {
        System.err.println(
                new DeadlockReport(name, stuck, machine.grid != null).text() + "\n\nThe other processes run on.");
    }

    static Outcome of(Machine machine, Network network) {
        var launch = new MachineRun(machine, network.name(), false);
        try {
            NetworkInstance instance = launch.run.prepare(
                    () -> Internals.of(network, NetworkView.class).instantiate(launch.run));
            if (launch.run.isStopping()) {
                return launch.conclude(
                        launch.run.ending(),
                        new Outcome(Duration.ZERO, null, List.of(), false, List.of(), List.of(), List.of()));
            }
            List<Integer> processors = machine.grid == null
                    ? Collections.nCopies(instance.size(), 0)
                    : PlacementApplier.place(machine.placement, instance.graph(), machine.grid, machine.links);
            if (DistributedRunner.CURRENT.isBound() && machine.chip().isEmpty()) {
                DistributedRunner.Report report =
                        DistributedRunner.CURRENT.get().run(instance.graph(), processors, machine.timeLimit);
                return launch.conclude(
                        report.ending(),
                        new Outcome(
                                Duration.ofNanos(report.elapsed()),
                                null,
                                report.abandoned(),
                                report.ending() instanceof RunEnding.TimeUp,
                                launch.waiting(report.unfinished()),
                                List.of(),
                                List.of()));
            }
            instance.declare(processors);

        } catch (BadInputException e) {
            launch.run.stop(new RunEnding.Refused(
                    String.valueOf(e.getMessage()))); // outside threads may be waiting for the start
            throw e;
        }
        return launch.supervise();
    }

    static Outcome of(Machine machine, String name, CSProcess program) {
        var launch = new MachineRun(machine, name, true);
        SpawnPlacer placer = launch.placer;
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
            IgnoredCoresWarning.logOnce();
        }
        List<String> abandoned = RunSupervisor.supervise(run);
        boolean timeUp = run.ending() instanceof RunEnding.TimeUp;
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
                        warnings,
                        run.fallbacks().entries().stream()
                                .map(entry -> new OwnThread(entry.process(), entry.reason(), entry.source()))
                                .toList()));
    }

    private List<Waiting> waiting(List<UnfinishedProcess> processes) {
        return processes.stream()
                .map(process -> new Waiting(
                        process, machine.grid != null, run.scheduler().isLive()))
                .toList();
    }

    private @Nullable GridUsage usage(long elapsed) {
        if (machine.grid == null || placer == null || !(run.scheduler() instanceof VirtualScheduler virtual)) {
            return null;
        }
        List<SpawnPlacer.Resident> residents = Stream.concat(
                        run.declared().stream()
                                .map(process -> new SpawnPlacer.Resident(process.name(), process.processor())),
                        placer.residents().stream())
                .toList();
        return new GridUsage(machine.grid, machine.chip().orElseThrow(), elapsed, residents, virtual.usage());
    }

    private Outcome conclude(RunEnding ending, Outcome outcome) {
        return switch (ending) {
            case RunEnding.Finished _, RunEnding.TimeUp _ -> outcome;
            case RunEnding.Failed failed -> throw new ProcessFailedException(failed, outcome);
            case RunEnding.Deadlocked deadlock ->
                throw new DeadlockException(new DeadlockReport(name, deadlock.stuck(), machine.grid != null), outcome);
            case RunEnding.Refused refused ->
                throw new BadInputException("network '" + name + "': " + refused.message());
            case RunEnding.Interrupted _ -> throw new RunInterruptedException(name, outcome);
        };
    }
}

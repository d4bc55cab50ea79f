package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.launch.RunSupervisor;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.live.ThreadCarriers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Runs a subject, once for each policy that it is given. */
final class ScheduleRunner {
    final RaceSet races = new RaceSet();

    private final CheckTarget target;
    private final ThreadCarriers cores;
    private String name = "";
    private long count;
    private boolean plainProgram;
    private boolean leftDaemonsRunning;
    private final Set<String> outsideActivity = new LinkedHashSet<>();
    private List<UnfinishedProcess> longBlocked = List.of();
    private List<UnfinishedProcess> interrupted = List.of();

    ScheduleRunner(CheckTarget target, ThreadCarriers cores) {
        this.target = target;
        this.cores = cores;
    }

    static boolean isFinding(RunEnding ending) {
        return !(ending instanceof RunEnding.Finished);
    }

    String name() {
        return name;
    }

    boolean isPlainProgram() {
        return plainProgram;
    }

    long count() {
        return count;
    }

    /** Whether any run was ended while its daemons could have gone on. */
    boolean leftDaemonsRunning() {
        return leftDaemonsRunning;
    }

    /** What any run was seen to do outside the kernel. */
    List<String> outsideActivity() {
        return List.copyOf(outsideActivity);
    }

    /** Of the run in which processes were blocked for the most steps in all, those processes. */
    List<UnfinishedProcess> longBlocked() {
        return longBlocked;
    }

    /** What the processes were doing, if a run was interrupted. */
    List<UnfinishedProcess> interrupted() {
        return interrupted;
    }

    private static long stepsWaited(List<UnfinishedProcess> processes) {
        return processes.stream().mapToLong(UnfinishedProcess::waited).sum();
    }

    /** Returns a deadlock, a failure, or {@code Finished} for anything else that the policy came to. */
    RunEnding run(SchedulingPolicy policy) {
        var run = new Run(made -> new ManualScheduler(made, cores, policy, races));
        if (policy instanceof StepObserver observer) {
            observer.begins(run);
        }
        name = run.prepare(() -> target.fill(run));
        count++;
        plainProgram = run.isPlainProgram();
        if (!run.isStopping()) {
            RunSupervisor.supervise(run);
        }
        var scheduler = (ManualScheduler) run.scheduler();
        leftDaemonsRunning |= scheduler.leftDaemonsRunning();
        if (outsideActivity.isEmpty()) {
            outsideActivity.addAll(run.outsideActivity().seen());
        }
        longBlocked =
                stepsWaited(scheduler.longBlocked()) > stepsWaited(longBlocked) ? scheduler.longBlocked() : longBlocked;
        interrupted = run.unfinished();
        return switch (run.ending()) {
            case RunEnding.Refused refused ->
                throw new BadInputException("network '" + name + "': " + refused.message());
            case RunEnding.Interrupted _ ->
                throw new CancellationException("the check of network '" + name + "' was interrupted");
            default -> run.ending();
        };
    }
}

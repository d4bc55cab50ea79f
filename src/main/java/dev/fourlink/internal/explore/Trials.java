package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Supervisor;
import dev.fourlink.internal.kernel.Unfinished;
import dev.fourlink.internal.live.Cores;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Runs a subject, once for each policy that it is given. */
final class Trials {
    final Races races = new Races();

    private final Subject subject;
    private final Cores cores;
    private String name = "";
    private long count;
    private boolean leftDaemonsRunning;
    private final Set<String> outsideActivity = new LinkedHashSet<>();
    private List<Unfinished> longBlocked = List.of();
    private List<Unfinished> interrupted = List.of();

    Trials(Subject subject, Cores cores) {
        this.subject = subject;
        this.cores = cores;
    }

    static boolean isFinding(Ending ending) {
        return !(ending instanceof Ending.Finished);
    }

    String name() {
        return name;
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
    List<Unfinished> longBlocked() {
        return longBlocked;
    }

    /** What the processes were doing, if a run was interrupted. */
    List<Unfinished> interrupted() {
        return interrupted;
    }

    private static long stepsWaited(List<Unfinished> processes) {
        return processes.stream().mapToLong(Unfinished::waited).sum();
    }

    /** Returns a deadlock, a failure, or {@code Finished} for anything else that the policy came to. */
    Ending run(Policy policy) {
        var run = new Run(made -> new ManualScheduler(made, cores, policy, races));
        name = run.prepare(() -> subject.fill(run));
        count++;
        if (!run.isStopping()) {
            Supervisor.supervise(run);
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
            case Ending.Refused refused -> throw new BadInputException("network '" + name + "': " + refused.message());
            case Ending.Interrupted _ ->
                throw new CancellationException("the check of network '" + name + "' was interrupted");
            default -> run.ending();
        };
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Supervisor;
import dev.fourlink.internal.live.Cores;
import java.util.concurrent.CancellationException;

/** Runs a subject, once for each policy that it is given. */
final class Trials {
    final Races races = new Races();

    private final Subject subject;
    private final Cores cores;
    private String name = "";
    private long count;
    private boolean leftDaemonsRunning;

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

    /** Returns a deadlock, a failure, or {@code Finished} for anything else that the policy came to. */
    Ending run(Policy policy) {
        var run = new Run(made -> new ManualScheduler(made, cores, policy, races));
        name = subject.fill(run);
        count++;
        if (!run.isStopping()) {
            Supervisor.supervise(run);
        }
        leftDaemonsRunning |= ((ManualScheduler) run.scheduler()).leftDaemonsRunning();
        return switch (run.ending()) {
            case Ending.Refused refused -> throw new BadInputException("network '" + name + "': " + refused.message());
            case Ending.Interrupted _ ->
                throw new CancellationException("the check of network '" + name + "' was interrupted");
            default -> run.ending();
        };
    }
}

package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.process.Application;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Looks for a deadlock now and then, and stops the run when it has one. The first sighting is already certain. It is
 * held back while the stuck set still grows, so that the report includes those who were about to queue behind it.
 */
public final class DeadlockDetector {
    private static final int MOST_LOOKS_WHILE_GROWING = 8;

    private final Run run;
    private int stuckBefore;
    private int looks;

    public DeadlockDetector(Run run) {
        this.run = run;
    }

    /** It also ends a run that waits only for daemons which are idle for good. */
    public void look() {
        Application application = run.application();
        boolean draining = application != null && !application.hasOpenInput() && run.isComplete();
        List<WaitForGraph.Vertex> vertices = WaitForGraph.search(run, _ -> false);
        List<StuckProcess> stuck = StuckSet.describe(vertices);
        if (application != null && draining && stuck.isEmpty() && areAllStuck(application.fedDaemons(), vertices)) {
            run.propose(new RunEnding.Finished());
        }
        if (!stuck.isEmpty() && (stuck.size() == stuckBefore || ++looks == MOST_LOOKS_WHILE_GROWING)) {
            run.propose(new RunEnding.Deadlocked(stuck));
        }
        stuckBefore = stuck.size();
        run.deadlockSighted = stuckBefore > 0;
    }

    private boolean areAllStuck(Set<Proc> daemons, List<WaitForGraph.Vertex> vertices) {
        Set<Proc> stuck = vertices.stream()
                .filter(WaitForGraph.Vertex::stuck)
                .map(vertex -> vertex.process)
                .collect(Collectors.toSet());
        return stuck.containsAll(daemons) && run.isComplete();
    }

    /** Looks when nothing is under way, so that the stuck set is not about to grow. */
    public void lookAtRest() {
        lookAtRest(_ -> false);
    }

    /** The same, under a manual scheduler that could let these processes move. */
    public void lookAtRest(Predicate<Proc> canMove) {
        List<StuckProcess> stuck = WaitForGraph.stuck(run, canMove);

        if (!stuck.isEmpty()) {
            run.stop(new RunEnding.Deadlocked(stuck));
        }
    }

    /** For a scheduler that runs one process at a time, and has none left to run: stops the run, and says why. */
    public void concludeAtStandstill() {
        lookAtRest();
        if (!run.isStopping()) {
            run.refuse(
                    "every process waits, and only a thread that a process started could release one",
                    new StackTraceElement[0],
                    run.adviceOnThreads());
        }
    }
}

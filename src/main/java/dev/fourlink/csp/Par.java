package dev.fourlink.csp;

import dev.fourlink.internal.kernel.Proc;
import java.util.List;
import org.jcsp.lang.CSProcess;

/**
 * Runs processes in parallel inside a process, as occam's PAR does. The branches share their parent's channel ends,
 * processor and priority, and are named {@code parent/0}, {@code parent/1} and so on. A branch that throws ends the run.
 */
public final class Par implements CSProcess {
    private final List<CSProcess> branches;

    public Par(CSProcess... branches) {
        this(List.of(branches));
    }

    public Par(List<? extends CSProcess> branches) {
        this.branches = List.copyOf(branches);
    }

    /**
     * Blocks until every branch has ended. It may be run again.
     *
     * @throws IllegalStateException outside a process of a running network
     */
    @Override
    public void run() {
        Proc.current("Par").par(branches);
    }
}

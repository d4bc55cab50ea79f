package dev.fourlink.csp;

import dev.fourlink.internal.kernel.process.ParBranches;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.List;
import org.jcsp.lang.CSProcess;

/**
 * Runs processes in parallel inside a process, as occam's PAR does. The branches share their parent's channel ends and
 * priority, and its processor unless a placement names them. They are named {@code parent/0}, {@code parent/1} and so
 * on. A branch that throws ends the run.
 */
public final class Par implements CSProcess {
    private record Plan(List<CSProcess> bodies, boolean firstIsHigh) implements ParBranches {
        @Override
        public Proc.Attributes attributes(Proc parent, int branch) {
            return firstIsHigh && branch == 0
                    ? new Proc.Attributes(parent.isDaemon(), true, parent.processor())
                    : parent.attributes();
        }
    }

    private final Plan branches;

    /** Nothing starts until {@link #run}. */
    public Par(CSProcess... branches) {
        this(List.of(branches));
    }

    /** Nothing starts until {@link #run}. */
    public Par(List<? extends CSProcess> branches) {
        this(branches, false);
    }

    private Par(List<? extends CSProcess> branches, boolean firstIsHigh) {
        this.branches = new Plan(List.copyOf(branches), firstIsHigh);
    }

    /** As occam's PRI PAR: on the virtual machine the first branch has high priority. */
    public static Par pri(CSProcess... branches) {
        return new Par(List.of(branches), true);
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

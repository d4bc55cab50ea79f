package dev.fourlink.internal.kernel.process;

import java.util.List;
import org.jcsp.lang.CSProcess;

/** The branches of a PAR. Unless told otherwise, they are numbered and sit where their parent does. */
public interface ParBranches {
    List<? extends CSProcess> bodies();

    default String name(Proc parent, int branch) {
        return parent.namePrefix() + branch;
    }

    default Proc.Attributes attributes(Proc parent, int branch) {
        return parent.attributes();
    }

    /** What the branch runs. */
    default CSProcess body(int branch) {
        return bodies().get(branch);
    }

    /**
     * Whether an interrupt of the parent goes to the last branch alone, as in JCSP, where that branch runs on its
     * parent's thread. Otherwise it goes to all.
     */
    default boolean lastStandsForParent() {
        return false;
    }
}

package dev.fourlink.internal.explore;

import dev.fourlink.csp.Network;
import dev.fourlink.internal.kernel.Blueprint;
import dev.fourlink.internal.kernel.Run;
import java.util.Collections;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;

/** What is explored: something that can fill a run with the same processes, again and again. */
public interface Subject {
    /** Declares the processes, unless a factory fails and so stops the run. Returns the name that reports use. */
    String fill(Run run);

    static Subject of(Supplier<Network> networks) {
        return run -> {
            Network network = networks.get();
            Blueprint blueprint = Blueprint.Access.build(network, run);
            if (!run.isStopping()) {
                blueprint.declare(Collections.nCopies(blueprint.size(), 0));
            }
            return network.name();
        };
    }

    static Subject of(String name, Supplier<CSProcess> programs) {
        return run -> {
            run.declareMain(0, programs.get());
            return name;
        };
    }
}

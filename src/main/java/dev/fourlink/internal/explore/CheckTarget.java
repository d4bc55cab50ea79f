package dev.fourlink.internal.explore;

import dev.fourlink.csp.Network;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.kernel.launch.NetworkInstance;
import dev.fourlink.internal.kernel.launch.NetworkView;
import dev.fourlink.internal.kernel.process.Run;
import java.util.Collections;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;

/** What is explored: something that can fill a run with the same processes, again and again. */
public interface CheckTarget {
    /** Declares the processes, unless a factory fails and so stops the run. Returns the name that reports use. */
    String fill(Run run);

    static CheckTarget of(Supplier<Network> networks) {
        return run -> {
            Network network = networks.get();
            NetworkInstance instance = Internals.of(network, NetworkView.class).instantiate(run);
            if (!run.isStopping()) {
                instance.declare(Collections.nCopies(instance.size(), 0));
            }
            return network.name();
        };
    }

    static CheckTarget of(String name, Supplier<CSProcess> programs) {
        return run -> {
            run.declareMain(0, programs.get());
            return name;
        };
    }
}

package dev.fourlink.internal.kernel.launch;

import dev.fourlink.internal.kernel.process.Run;

/** What a machine needs of a {@code Network}. */
public interface NetworkView {
    /**
     * Calls the factories for one run. If one throws, the run is stopped with that failure, and the result must not be
     * used.
     */
    NetworkInstance instantiate(Run run);
}

package dev.fourlink.internal.kernel;

import dev.fourlink.internal.placing.ProcessGraph;
import java.util.List;

/** Runs a network on other hosts. While one is {@link #CURRENT}, a live machine builds and places a network as usual, and then hands it over. */
public interface Spread {
    ScopedValue<Spread> CURRENT = ScopedValue.newInstance();

    /** How the run ended, after how many nanoseconds, and which processes were abandoned. */
    record Report(Ending ending, long elapsed, List<String> abandoned) {}

    /** Blocks until the run has ended on every host. */
    Report run(ProcessGraph graph, List<Integer> processors);
}

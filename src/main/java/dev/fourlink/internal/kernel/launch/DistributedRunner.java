package dev.fourlink.internal.kernel.launch;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.List;

/**
 * Runs a network on other hosts. While one is {@link #CURRENT}, a live machine builds and places a network as usual,
 * and then hands it over.
 */
public interface DistributedRunner {
    ScopedValue<DistributedRunner> CURRENT = ScopedValue.newInstance();

    /** How the run ended, after how many nanoseconds, which processes were abandoned, and which were cut short. */
    record Report(RunEnding ending, long elapsed, List<String> abandoned, List<UnfinishedProcess> unfinished) {}

    /**
     * Blocks until the run has ended on every host, which it does after {@code timeLimit} nanoseconds at the latest.
     */
    Report run(ProcessGraph graph, List<Integer> processors, long timeLimit);
}

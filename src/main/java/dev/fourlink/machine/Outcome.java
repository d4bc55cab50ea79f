package dev.fourlink.machine;

import dev.fourlink.internal.kernel.ending.RunEnding;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run took. */
public final class Outcome {
    private final Duration elapsed;
    private final @Nullable GridUsage grid;
    private final List<String> abandoned;
    private final boolean reachedTimeLimit;
    private final boolean stopped;
    private final List<Waiting> waiting;
    private final List<String> warnings;
    private final List<OwnThread> ownThreads;

    Outcome(
            Duration elapsed,
            @Nullable GridUsage grid,
            List<String> abandoned,
            RunEnding ending,
            List<Waiting> waiting,
            List<String> warnings,
            List<OwnThread> ownThreads) {
        this.ownThreads = List.copyOf(ownThreads);
        reachedTimeLimit = ending instanceof RunEnding.TimeUp;
        stopped = ending instanceof RunEnding.Interrupted;
        this.waiting = List.copyOf(waiting);
        this.warnings = List.copyOf(warnings);
        this.elapsed = elapsed;
        this.grid = grid;
        this.abandoned = List.copyOf(abandoned);
    }

    /**
     * From the start until the last process that is not a daemon ended: virtual time on a grid, real time when live.
     */
    public Duration elapsed() {
        return elapsed;
    }

    /** How busy each processor and link was; empty for a live run. */
    public Optional<GridUsage> usage() {
        return Optional.ofNullable(grid);
    }

    /** The processes that could not be unwound, because they never came to another kernel operation. */
    public List<String> abandoned() {
        return abandoned;
    }

    /** Whether the run was cut short by its machine's {@link Machine#withTimeLimit time limit}. */
    public boolean reachedTimeLimit() {
        return reachedTimeLimit;
    }

    /** Whether the run was cut short by {@link Running#stop}, or by an interrupt of the thread that ran it. */
    public boolean wasStopped() {
        return stopped;
    }

    /**
     * If a time limit, a stop or an interrupt cut the run short, the processes that had not ended. The longest waits
     * come first.
     */
    public List<Waiting> waiting() {
        return waiting;
    }

    /** What makes this outcome less than the whole truth, such as a thread that a virtual run could not time. */
    public List<String> warnings() {
        return warnings;
    }

    /** The processes in this JVM that needed threads of their own, in the order that they did. It stops at 1,000. */
    public List<OwnThread> ownThreads() {
        return ownThreads;
    }

    String abandonedNote() {
        return abandoned.isEmpty()
                ? ""
                : "\nAbandoned, as they never came to another kernel operation: " + String.join(", ", abandoned);
    }

    @Override
    public String toString() {
        return elapsed
                + (grid == null ? " live" : " on " + grid.grid())
                + (reachedTimeLimit ? ", cut short at its time limit" : "")
                + abandonedNote()
                + warnings.stream().map(warning -> "\nwarning: " + warning).collect(Collectors.joining());
    }
}

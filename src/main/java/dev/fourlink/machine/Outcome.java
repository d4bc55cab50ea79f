package dev.fourlink.machine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run took. */
public final class Outcome {
    private final Duration elapsed;
    private final @Nullable GridUsage grid;
    private final List<String> abandoned;

    Outcome(Duration elapsed, @Nullable GridUsage grid, List<String> abandoned) {
        this.elapsed = elapsed;
        this.grid = grid;
        this.abandoned = List.copyOf(abandoned);
    }

    /** From the start until the last process that is not a daemon ended: virtual time on a grid, real time when live. */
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

    String abandonedNote() {
        return abandoned.isEmpty()
                ? ""
                : "\nAbandoned, as they never came to another kernel operation: " + String.join(", ", abandoned);
    }

    @Override
    public String toString() {
        return elapsed + (grid == null ? " live" : " on " + grid.grid()) + abandonedNote();
    }
}

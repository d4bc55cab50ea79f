package dev.fourlink.mapping;

import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The best that a {@link Mapper} found, and what it beat. Every time here is that of a real run on the virtual machine.
 */
public final class Mapping {
    /**
     * A run to compare the best with.
     *
     * @param name {@code block}, {@code round-robin}, {@code random} or {@code auto}, on the grid that was given; or,
     *     when wiring, a standard grid's name, for the best placement tried on it
     * @param outcome empty if it has none
     * @param problem then why: it broke the rule for links, say, or the budget ran out
     */
    public record Rival(String name, Optional<Outcome> outcome, Optional<String> problem) {}

    private final Machine machine;
    private final Placement placement;
    private final Outcome outcome;
    private final List<Rival> rivals;
    private final List<String> warnings;
    private final int runs;
    private final Optional<Duration> lowerBound;
    private final Optional<String> shape;
    private final boolean cutShort;

    Mapping(
            Machine machine,
            Placement placement,
            Outcome outcome,
            List<Rival> rivals,
            List<String> warnings,
            int runs,
            Optional<Duration> lowerBound,
            Optional<String> shape,
            boolean cutShort) {
        this.machine = machine;
        this.placement = placement;
        this.outcome = outcome;
        this.rivals = List.copyOf(rivals);
        this.warnings = List.copyOf(warnings);
        this.runs = runs;
        this.lowerBound = lowerBound;
        this.shape = shape;
        this.cutShort = cutShort;
    }

    /** The machine with the best grid and placement. */
    public Machine machine() {
        return machine;
    }

    /** The grid that was given, or the wiring that was chosen. */
    public Grid grid() {
        return outcome.usage().orElseThrow().grid();
    }

    /**
     * The name of the line, ring, mesh, torus or tree that the chosen wiring is, as in {@code ring:6}. Its processors
     * may be numbered differently. It is empty if no wiring was chosen, or if it has no such shape.
     */
    public Optional<String> shape() {
        return shape;
    }

    /** It names every process. */
    public Placement placement() {
        return placement;
    }

    /** The time of {@link #outcome()}. */
    public Duration elapsed() {
        return outcome.elapsed();
    }

    /**
     * A time that no placement on this many processors can beat: the larger of the longest chain of work, and an even
     * share of the work of the processes that are not daemons. It leaves out what messages cost. It is empty if what
     * the network does can depend on timing, as it can at an ALT, a shared end or a clock.
     */
    public Optional<Duration> lowerBound() {
        return lowerBound;
    }

    /** The run on {@link #machine()}. */
    public Outcome outcome() {
        return outcome;
    }

    /** The standard placements, or grids, that were run for comparison. */
    public List<Rival> rivals() {
        return rivals;
    }

    /**
     * The reports of runs that deadlocked or failed on some placements only, which shows a fault in the network; and
     * the best run's own warnings.
     */
    public List<String> warnings() {
        return warnings;
    }

    /** How many runs the search made. */
    public int runs() {
        return runs;
    }

    /**
     * Whether the budget ran out before the planned work did. Another search might then get further, and give another
     * result.
     */
    public boolean isCutShort() {
        return cutShort;
    }
}

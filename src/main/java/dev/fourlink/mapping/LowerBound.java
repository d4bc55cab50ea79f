package dev.fourlink.mapping;

import dev.fourlink.grid.Chip;
import dev.fourlink.internal.virtual.WorkProbe;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.time.Duration;
import java.util.Optional;

/** Finds a time that no placement of a network can beat. */
final class LowerBound {
    private LowerBound() {}

    /**
     * The larger of its longest chain of work and an even share of the work that it must do. Empty if what it does can
     * depend on timing, or was not the same in the run that profiled it.
     */
    static Optional<Duration> of(Mapper settings, ProgramToMap target, Outcome profiled) {
        if (profiled.reachedTimeLimit() || !profiled.warnings().isEmpty()) {
            return Optional.empty();
        }
        var probe = new WorkProbe();
        Machine ideal = Machine.virtual(settings.grid, Chip.IDEAL)
                .withTimeLimit(profiled.elapsed().plusNanos(1));
        return MeasuredPlacement.of(
                        settings.grid, () -> probe.during(() -> target.runner().apply(ideal)))
                .outcome()
                .filter(run -> !run.reachedTimeLimit() && neededWork(run) == neededWork(profiled))
                .map(run -> Duration.ofNanos(Math.max(
                        run.elapsed().toNanos(), Math.ceilDiv(probe.neededWork(), settings.grid.processors()))));
    }

    private static long neededWork(Outcome run) {
        return run.usage().orElseThrow().processes().stream()
                .filter(process -> !process.daemon())
                .mapToLong(process -> process.work().toNanos())
                .sum();
    }
}

package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a virtual run measure a network's work. Every process has a processor to itself, so on the ideal chip the run
 * takes as long as its longest chain of work. That holds for every placement only if timing cannot change what the
 * network does, so the run is refused at the first thing by which it could.
 */
public final class WorkProbe {
    private static final ScopedValue<WorkProbe> CURRENT = ScopedValue.newInstance();

    private long needed;

    /** The virtual machine that the action runs is probed. */
    public <T> T during(Supplier<T> action) {
        return ScopedValue.where(CURRENT, this).call(action::get);
    }

    /** The work of the processes that are not daemons, all of which any run must do. */
    public long neededWork() {
        return needed;
    }

    static @Nullable WorkProbe current() {
        return CURRENT.isBound() ? CURRENT.get() : null;
    }

    void noteWork(Proc self, long nanos) {
        needed += self.isDaemon() ? 0 : nanos;
    }

    void noteRace(Proc self) {
        self.run().stop(new RunEnding.Refused("what process '" + self.name() + "' does can depend on timing"));
    }
}

package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Cargo;
import dev.fourlink.internal.kernel.Frames;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Ties a JCSP channel or barrier to a run. The first process to use it adopts it for its own run, and so does any thread if it was made in a
 * run. When that run is over another may adopt it afresh.
 *
 * <p>If an outside thread uses it first, that thread may be waiting on its monitor, so it stays JCSP's own while the thread lives.
 *
 * @param <S> its stand-in
 */
final class Adoption<S extends Cargo.Wrapper> implements Cargo.Wrapper {
    private record Tie<S>(Run run, S standIn) {}

    private final BiFunction<Run, String, S> maker;
    private final String origin = Frames.here().orElse("unnamed");
    private final @Nullable Run birthplace;

    /** In its birthplace it is numbered in order of making, so that an array's channels count along it. */
    private final @Nullable String name;

    private volatile @Nullable Tie<S> tie;
    private @Nullable Thread outsider;

    /** The maker is given the run, and a name from the source line that made the object. */
    Adoption(BiFunction<Run, String, S> maker) {
        this.maker = maker;
        Proc creator = Proc.currentOrNull();
        birthplace = creator == null ? null : creator.run();
        name = birthplace == null ? null : birthplace.uniqueName(origin);
    }

    BiFunction<Run, String, S> maker() {
        return maker;
    }

    /** Null if JCSP's own code is to run. */
    @Nullable
    S standIn() {
        Tie<S> present = tie;
        return present != null && !present.run.isStopping() ? present.standIn : adopt();
    }

    @Override
    public @Nullable Object wrapped() {
        Tie<S> present = tie;
        return present == null ? null : present.standIn;
    }

    private synchronized @Nullable S adopt() {
        Proc self = Proc.currentOrNull();
        Run run = self != null ? self.run() : birthplace != null && !birthplace.isStopping() ? birthplace : null;
        Tie<S> present = tie;
        if (present != null && (present.run == run || !present.run.isStopping())) {
            return present.standIn;
        }
        if (run == null) {
            outsider = Thread.currentThread();
            return null;
        }
        if (self != null && outsider != null && outsider.isAlive() && !run.isSupervisor(outsider)) {
            run.requireLive(
                    self,
                    "a JCSP channel or barrier (" + origin + ") that an outside thread uses too",
                    "Make that thread a process");
            self.selection().stock().pollForeignGuard();
            return null;
        }
        S standIn = maker.apply(run, run == birthplace && name != null ? name : run.uniqueName(origin));
        tie = new Tie<>(run, standIn);
        return standIn;
    }
}

package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.reflect.UserFrames;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Ties a JCSP channel or barrier to a run. The first process to use it binds it to its own run, and so does any thread
 * if it was made in a run. When that run is over another may bind it afresh.
 *
 * <p>If an outside thread uses it first, that thread may be waiting on its monitor, so it stays JCSP's own while the
 * thread lives.
 *
 * @param <S> its delegate
 */
public final class RunBinding<S extends ChannelEndScanner.Wrapper> implements ChannelEndScanner.Wrapper {
    /** The field in which one of JCSP's objects keeps its delegate, or the binding that leads to that. */
    public static final String FIELD = "fourlink$delegate";

    private final BiFunction<Run, String, S> maker;
    private final String origin = UserFrames.here().orElse("unnamed");
    private final @Nullable Run birthplace;

    /** In its birthplace it is numbered in order of making, so that an array's channels count along it. */
    private final @Nullable String name;

    /** It is written after {@link #bound} and read before it, so a run that is not stopping has that delegate. */
    private volatile @Nullable Run boundTo;

    private volatile @Nullable S bound;
    private @Nullable Thread outsider;

    /** The maker is given the run, and a name from the source line that made the object. */
    RunBinding(BiFunction<Run, String, S> maker) {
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
    S delegate() {
        Run run = boundTo;
        S present = bound;
        return run != null && !run.isStopping() ? present : bind();
    }

    @Override
    public @Nullable Object wrapped() {
        return bound;
    }

    private synchronized @Nullable S bind() {
        Proc self = Proc.currentOrNull();
        Run run = self != null ? self.run() : birthplace != null && !birthplace.isStopping() ? birthplace : null;
        Run present = boundTo;
        if (present != null && (present == run || !present.isStopping())) {
            return bound;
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
            AltSelection.of(self).jcspAdapter().pollForeignGuard();
            return null;
        }
        return bind(run);
    }

    /** The kernel's channel or barrier, made now if no process has yet used it. Null if it is another run's. */
    public synchronized @Nullable Object boundTo(Run run) {
        Run present = boundTo;
        S delegate = present == run ? bound : present == null || present.isStopping() ? bind(run) : null;
        return delegate == null ? null : delegate.wrapped();
    }

    private S bind(Run run) {
        S delegate = maker.apply(run, run == birthplace && name != null ? name : run.uniqueName(origin));
        bound = delegate;
        boundTo = run;
        return delegate;
    }
}

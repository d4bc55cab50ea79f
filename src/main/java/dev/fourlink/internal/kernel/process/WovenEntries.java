package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.resume.CallTarget;
import dev.fourlink.internal.resume.Twins;
import dev.fourlink.internal.resume.Weaving;
import dev.fourlink.internal.resume.Workspace;
import java.lang.invoke.MethodHandle;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The twins through which a runner enters a process. Each takes a receiver and the workspace. */
final class WovenEntries {
    private static final String NO_ARGUMENTS = "()V";

    private static final ClassValue<Optional<BodyEntry>> OF_BODY = new ClassValue<>() {
        @Override
        protected Optional<BodyEntry> computeValue(Class<?> type) {
            CallTarget run = Twins.target(type, "run", NO_ARGUMENTS);
            return run.reason() != null || run.locks() || Kernel.FINISHING == null
                    ? Optional.empty()
                    : Optional.of(run.twin() == null ? BodyEntry.PLAIN : BodyEntry.of(run.twin()));
        }
    };

    /** It is loaded for the first woven body, so other runs start no later for it. */
    private static final class Kernel {
        /** Null if Fourlink's own classes have not been woven, as when an IDE has compiled them. */
        static final @Nullable MethodHandle FINISHING =
                Twins.target(Proc.class, "finishing", NO_ARGUMENTS).twin();
    }

    private WovenEntries() {}

    static boolean areAvailable() {
        return Weaving.isOn() && Weaving.areTwinsFaithful();
    }

    /** Empty if the body needs a thread from the start. */
    static Optional<BodyEntry> of(Object body) {
        return OF_BODY.get(body.getClass());
    }

    static void finish(ResumableProcess process) {
        try {
            Objects.requireNonNull(Kernel.FINISHING).invokeExact((Object) process, (Workspace) process);
        } catch (Throwable e) {
            throw new IllegalStateException("the scheduler failed as a process ended", e);
        }
    }
}

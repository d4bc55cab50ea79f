package dev.fourlink.internal.resume;

import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * What a woven process is to do about one method of one class.
 *
 * @param twin the twin to call, with {@code Object} for every class in its type but the workspace
 * @param reason why the process must take a thread before it calls the method itself
 * @param locks whether the method is synchronized
 */
public record CallTarget(
        @Nullable MethodHandle twin, @Nullable String reason, boolean locks) {
    /** The method is called as it is. */
    static final CallTarget PLAIN = new CallTarget(null, null, false);

    static final CallTarget LOCKING = new CallTarget(null, null, true);

    static CallTarget of(MethodHandle twin) {
        return new CallTarget(twin, null, false);
    }

    static CallTarget unwoven(Class<?> type, String method) {
        String name = type.getName().replaceFirst("/.*", "");
        return HarmlessCalls.includes(name, method)
                ? PLAIN
                : new CallTarget(null, Fallback.calling(name, method), false);
    }

    /** Does what must come before the call, and returns the twin if there is one. */
    public @Nullable MethodHandle prepare() {
        if (reason != null) {
            Fallback.takeThread(reason);
        } else if (locks) {
            Fallback.locks();
        }
        return twin;
    }
}

package dev.fourlink.internal.kernel.process;

import org.jspecify.annotations.Nullable;

/**
 * Unwinds a process when its run stops. It is neither an {@code Exception} nor an {@code Error}, so that a process's
 * own handlers, and JCSP's, let it by in silence.
 */
@SuppressWarnings({"serial", "ExtendsThrowable"})
final class UnwindSignal extends Throwable {
    private static final int CAUSES_SEARCHED = 16;

    private UnwindSignal() {
        super("the run has stopped, and this process is being unwound", null, false, false);
    }

    /** Never returns; the result is there to be thrown, for the compiler's sake. */
    static RuntimeException now() {
        return UnwindSignal.<RuntimeException>raise(new UnwindSignal());
    }

    /** Whether this is an unwinding, perhaps wrapped by a handler that catches everything. */
    static boolean caused(Throwable thrown) {
        @Nullable Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < CAUSES_SEARCHED; depth++, cause = cause.getCause()) {
            if (cause instanceof UnwindSignal) {
                return true;
            }
        }
        return false;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T extends Throwable> T raise(Throwable thrown) throws T {
        throw (T) thrown;
    }
}

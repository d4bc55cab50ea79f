package dev.fourlink.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the user's own line in a stack. */
public final class Frames {
    private static final List<String> PLUMBING = List.of(
            "java.",
            "jdk.",
            "sun.",
            "org.jcsp.lang.",
            "dev.fourlink.internal.kernel.",
            "dev.fourlink.internal.live.",
            "dev.fourlink.internal.virtual.");
    private static final List<String> VOCABULARY =
            List.of("dev.fourlink.csp.Alt", "dev.fourlink.csp.Par", "dev.fourlink.csp.Timer", "dev.fourlink.csp.Cpu");

    private Frames() {}

    /** {@code File.java:line} of the innermost frame that is not ours, JCSP's or the JDK's. */
    public static Optional<String> source(@Nullable Thread thread) {
        return thread == null ? Optional.empty() : source(thread.getStackTrace());
    }

    public static Optional<String> source(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> PLUMBING.stream().noneMatch(frame.getClassName()::startsWith))
                .filter(frame -> !VOCABULARY.contains(frame.getClassName()))
                .findFirst()
                .map(frame -> frame.getFileName() == null
                        ? frame.getClassName()
                        : frame.getFileName() + ":" + frame.getLineNumber());
    }
}

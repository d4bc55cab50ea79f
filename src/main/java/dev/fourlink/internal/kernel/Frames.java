package dev.fourlink.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
            "dev.fourlink.internal.input.",
            "dev.fourlink.internal.remote.",
            "dev.fourlink.internal.wire.",
            "dev.fourlink.internal.stock.",
            "dev.fourlink.internal.cli.",
            "dev.fourlink.internal.explore.",
            "dev.fourlink.internal.virtual.");
    private static final Pattern VOCABULARY =
            Pattern.compile("dev\\.fourlink\\.csp\\.(Alt|Par|Timer|Cpu|Spawn|BarrierEnd|ChanOptions|Assembly)");

    private Frames() {}

    /** {@code File.java:line} of the innermost frame that is not ours, JCSP's or the JDK's. */
    public static Optional<String> source(@Nullable Thread thread) {
        return thread == null ? Optional.empty() : source(thread.getStackTrace());
    }

    /** The same, as a message's aside, or nothing. */
    public static String at(@Nullable Thread thread) {
        return source(thread).map(source -> " (at " + source + ")").orElse("");
    }

    public static Optional<String> source(StackTraceElement[] stack) {
        return source(Arrays.stream(stack));
    }

    /** That of the caller. */
    public static Optional<String> here() {
        return StackWalker.getInstance()
                .walk(frames -> source(frames.map(StackWalker.StackFrame::toStackTraceElement)));
    }

    private static Optional<String> source(Stream<StackTraceElement> stack) {
        return stack.filter(frame -> PLUMBING.stream().noneMatch(frame.getClassName()::startsWith))
                .filter(frame -> !VOCABULARY.matcher(frame.getClassName()).matches())
                .findFirst()
                .map(frame -> frame.getFileName() == null
                        ? frame.getClassName()
                        : frame.getFileName() + ":" + frame.getLineNumber());
    }
}

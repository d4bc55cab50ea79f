package dev.fourlink.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the user's own line in a stack. */
public final class Frames {
    private static final List<String> PLUMBING = List.of(
            "java.",
            "javax.",
            "jdk.",
            "sun.",
            "com.sun.",
            "org.jcsp.lang.",
            "dev.fourlink.internal.kernel.",
            "dev.fourlink.internal.live.",
            "dev.fourlink.internal.input.",
            "dev.fourlink.internal.remote.",
            "dev.fourlink.internal.wire.",
            "dev.fourlink.internal.stock.",
            "dev.fourlink.internal.program.",
            "dev.fourlink.internal.cli.",
            "dev.fourlink.internal.explore.",
            "dev.fourlink.internal.virtual.");
    private static final List<String> LANGUAGE_RUNTIMES = List.of(
            "groovy.",
            "org.codehaus.groovy.",
            "org.apache.groovy.",
            "groovyjarjar",
            "kotlin.",
            "scala.",
            "clojure.",
            "org.jruby.",
            "org.python.");

    /** Libraries of processes, whose line is given only if there is none of the user's. */
    private static final List<String> LIBRARIES =
            List.of("org.jcsp.", "jcsp.net", "jcsp.userIO.", "groovyJCSP.", "groovy_jcsp.");

    private static final Pattern VOCABULARY = Pattern.compile(
            "dev\\.fourlink\\.csp\\.(Alt|Par|Timer|Cpu|Spawn|BarrierEnd|ChanOptions|Assembly|Network|ProcessSpec)"
                    + "|dev\\.fourlink\\.machine\\.(Machine|Launch)");

    private Frames() {}

    /** Whether a class is part of the runtime of Groovy, Kotlin or another language. */
    public static boolean isLanguageRuntime(String className) {
        return startsWithAny(className, LANGUAGE_RUNTIMES);
    }

    /** Whether a process is one of JCSP's or ours, and so has no line of the user's on its stack. */
    public static boolean isLibrarys(Object process) {
        String name = process.getClass().getName();
        return startsWithAny(name, LIBRARIES) || name.equals("dev.fourlink.csp.Par");
    }

    /** Where a process stands. For one of JCSP's own, such as {@code ProcessWrite}, that is the line that started it. */
    public static Optional<String> source(Proc process) {
        StackTraceElement[] stack = stackOf(process.thread());
        return usersLine(stack).or(() -> startingLine(process)).or(() -> source(stack));
    }

    /** A thread's line, as a message's aside, or nothing. */
    public static String at(@Nullable Thread thread) {
        return source(stackOf(thread)).map(source -> " (at " + source + ")").orElse("");
    }

    /** {@code File.java:line} of the innermost frame that is the user's; or else of one in a library of processes. */
    public static Optional<String> source(StackTraceElement[] stack) {
        return best(Arrays.stream(stack), true);
    }

    /** That of the caller. */
    public static Optional<String> here() {
        return StackWalker.getInstance()
                .walk(frames -> best(frames.map(StackWalker.StackFrame::toStackTraceElement), true));
    }

    /** The same, with no falling back on a library. */
    public static Optional<String> usersLine(StackTraceElement[] stack) {
        return best(Arrays.stream(stack), false);
    }

    /** A parent stands in one line for as long as its branches run, so the answer is kept for all on the way. */
    private static Optional<String> startingLine(Proc process) {
        var descendants = new ArrayList<Proc>();
        String line = process.startedAt;
        for (Proc parent = process.parent(), child = process;
                line == null && parent != null;
                child = parent, parent = parent.parent()) {
            descendants.add(child);
            line = usersLine(stackOf(parent.thread())).orElse(parent.startedAt);
        }
        for (Proc descendant : descendants) {
            descendant.startedAt = Objects.requireNonNullElse(line, "");
        }
        return Optional.ofNullable(line).filter(found -> !found.isEmpty());
    }

    /** A frame with no line, such as one that Groovy generates, counts only if the user has no other. */
    private static Optional<String> best(Stream<StackTraceElement> stack, boolean orLibrarys) {
        StackTraceElement unnumbered = null;
        StackTraceElement librarys = null;
        for (Iterator<StackTraceElement> frames =
                        stack.filter(frame -> !isPlumbing(frame.getClassName())).iterator();
                frames.hasNext(); ) {
            StackTraceElement frame = frames.next();
            if (startsWithAny(frame.getClassName(), LIBRARIES)) {
                librarys = librarys == null && orLibrarys ? frame : librarys;
            } else if (frame.getFileName() != null && frame.getLineNumber() > 0) {
                return Optional.of(place(frame));
            } else if (unnumbered == null) {
                unnumbered = frame;
            }
        }
        return Optional.ofNullable(unnumbered != null ? unnumbered : librarys).map(Frames::place);
    }

    private static String place(StackTraceElement frame) {
        return frame.getFileName() == null ? frame.getClassName() : frame.getFileName() + ":" + frame.getLineNumber();
    }

    private static boolean isPlumbing(String className) {
        return startsWithAny(className, PLUMBING)
                || isLanguageRuntime(className)
                || VOCABULARY.matcher(className).matches();
    }

    private static boolean startsWithAny(String className, List<String> prefixes) {
        return prefixes.stream().anyMatch(className::startsWith);
    }

    private static StackTraceElement[] stackOf(@Nullable Thread thread) {
        return thread == null ? new StackTraceElement[0] : thread.getStackTrace();
    }
}

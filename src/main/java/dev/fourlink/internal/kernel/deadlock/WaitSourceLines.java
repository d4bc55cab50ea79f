package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.reflect.UserFrames;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Optional;

/** Finds the user's line in which a process waits. */
final class WaitSourceLines {
    private WaitSourceLines() {}

    /**
     * Where a process stands. For one of JCSP's own, such as {@code ProcessWrite}, that is the line that started it.
     */
    static Optional<String> of(Proc process) {
        StackTraceElement[] stack = process.stack();
        return UserFrames.usersLine(stack).or(() -> startingLine(process)).or(() -> UserFrames.source(stack));
    }

    /** A parent stands in one line for as long as its branches run, so the answer is kept for all on the way. */
    private static Optional<String> startingLine(Proc process) {
        var descendants = new ArrayList<Proc>();
        String line = process.startedAt;
        for (Proc parent = process.parent(), child = process;
                line == null && parent != null;
                child = parent, parent = parent.parent()) {
            descendants.add(child);
            line = UserFrames.usersLine(parent.stack()).orElse(parent.startedAt);
        }
        for (Proc descendant : descendants) {
            descendant.startedAt = Objects.requireNonNullElse(line, "");
        }
        return Optional.ofNullable(line).filter(found -> !found.isEmpty());
    }
}

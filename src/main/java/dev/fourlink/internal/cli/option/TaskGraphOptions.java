package dev.fourlink.internal.cli.option;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.tasks.TaskGraphProgram;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a task graph is run. */
final class TaskGraphOptions {
    private static final int USUAL_ROUNDS = 10;
    private static final Duration USUAL_WORK = Duration.ofMillis(1);
    private static final int USUAL_BYTES = 100;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "For a task graph: rounds of work and exchange; 10 by default.")
    @Nullable
    Integer rounds;

    @Option(
            names = "--task-work",
            paramLabel = "TIME",
            description = "A round's work for a task of weight 1; 1ms by default.")
    @Nullable
    String work;

    @Option(
            names = "--edge-bytes",
            paramLabel = "N",
            description = "A round's message on an edge of weight 1; 100 by default.")
    @Nullable
    Integer bytes;

    boolean areGiven() {
        return rounds != null || work != null || bytes != null;
    }

    /** Those that were given, as they would follow other words of a command. */
    String asTyped() {
        return (rounds == null ? "" : " --rounds " + rounds)
                + (work == null ? "" : " --task-work " + work.replace(" ", ""))
                + (bytes == null ? "" : " --edge-bytes " + bytes);
    }

    List<String> argumentsFor(String file) {
        int count = Objects.requireNonNullElse(rounds, USUAL_ROUNDS);
        int size = Objects.requireNonNullElse(bytes, USUAL_BYTES);
        Quantities.positive("--rounds", count);
        Quantities.positive("--edge-bytes", size);
        return TaskGraphProgram.arguments(file, count, work == null ? USUAL_WORK : Quantities.duration(work), size);
    }
}

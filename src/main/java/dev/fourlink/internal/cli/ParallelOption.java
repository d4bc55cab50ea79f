package dev.fourlink.internal.cli;

import dev.fourlink.internal.batch.Batch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --parallel}. */
final class ParallelOption {
    @Option(
            names = "--parallel",
            paramLabel = "N",
            description = "How many runs go side by side; one a core by default.")
    @Nullable
    Integer runs;

    int runs() {
        return runs(Batch.cores());
    }

    int runs(int otherwise) {
        return Batch.requireParallelism(Objects.requireNonNullElse(runs, otherwise));
    }
}

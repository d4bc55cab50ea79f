package dev.fourlink.internal.cli.option;

import dev.fourlink.internal.batch.Batch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --parallel}. */
public final class ParallelOption {
    @Option(
            names = "--parallel",
            paramLabel = "N",
            description = "How many runs go side by side; one a core by default.")
    @Nullable
    Integer runs;

    public int runs() {
        return runs(Batch.cores());
    }

    public int runs(int otherwise) {
        return Batch.requireParallelism(Objects.requireNonNullElse(runs, otherwise));
    }
}

package dev.fourlink.internal.cli;

import dev.fourlink.internal.batch.Batch;
import picocli.CommandLine.Option;

/** {@code --parallel}. */
final class ParallelOption {
    @Option(
            names = "--parallel",
            paramLabel = "N",
            description = "How many runs go side by side; one a core by default.")
    int runs = Batch.cores();

    int runs() {
        return Batch.requireParallelism(runs);
    }
}

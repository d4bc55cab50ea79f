package dev.fourlink.internal.cli.option;

import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.output.OutputFormat;
import picocli.CommandLine.Option;

/** {@code --format}. */
public final class FormatOption {
    @Option(
            names = "--format",
            completionCandidates = CompletionValues.Formats.class,
            paramLabel = "FORMAT",
            description = "text (the default), json or csv.")
    String name = "text";

    public OutputFormat chosen() {
        return Names.constant(OutputFormat.class, "format", name);
    }
}

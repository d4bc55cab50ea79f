package dev.fourlink.internal.cli;

import dev.fourlink.internal.input.Names;
import picocli.CommandLine.Option;

/** {@code --format}. */
final class FormatOption {
    @Option(
            names = "--format",
            completionCandidates = Completions.Formats.class,
            paramLabel = "FORMAT",
            description = "text (the default), json or csv.")
    String name = "text";

    Format chosen() {
        return Names.constant(Format.class, "format", name);
    }
}

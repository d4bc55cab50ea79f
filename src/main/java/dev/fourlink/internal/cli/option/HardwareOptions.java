package dev.fourlink.internal.cli.option;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Links;
import dev.fourlink.internal.input.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a grid's processors and links are like. */
public final class HardwareOptions {
    @Option(
            names = "--chip",
            completionCandidates = CompletionValues.Chips.class,
            paramLabel = "CHIP",
            description = "t414 (the default), t800, ideal or a chip file.")
    @Nullable
    String chip;

    @Option(
            names = "--links",
            completionCandidates = CompletionValues.LinkRules.class,
            paramLabel = "RULE",
            description = "routed (the default), or direct: neighbours only, one channel each way a link.")
    @Nullable
    String links;

    public Chip chip() {
        return chip == null ? Chip.T414 : Chip.parse(chip);
    }

    public Links links() {
        return links == null ? Links.ROUTED : Names.constant(Links.class, "rule for links", links);
    }

    /** Those that were given, as they would follow other words of a command. */
    public String asTyped() {
        return (chip == null ? "" : " --chip " + chip) + (links == null ? "" : " --links " + links);
    }
}

package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Routing;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a grid's processors and links are like. */
public final class HardwareOptions {
    private static final Pattern LINK = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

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

    @Option(
            names = "--routing",
            completionCandidates = CompletionValues.Routings.class,
            paramLabel = "HOW",
            description = "store-and-forward (the default), or wormhole: a message goes on once its header has come.")
    @Nullable
    String routing;

    @Option(
            names = "--fail-link",
            paramLabel = "A-B",
            description = "Take the link between two processors out. Repeatable.")
    List<String> failedLinks = new ArrayList<>();

    /** The grid of this name or file, less its failed links. */
    public Grid grid(String shapeOrFile) {
        return Grid.parse(shapeOrFile)
                .withFailedLinks(failedLinks.stream()
                        .filter(text -> !Names.fold(text).equals("none"))
                        .flatMap(text -> Stream.of(text.split("\\+", -1)))
                        .map(HardwareOptions::link)
                        .toList());
    }

    public Routing routing() {
        return routing == null ? Routing.STORE_AND_FORWARD : Names.constant(Routing.class, "routing", routing);
    }

    public boolean failsLinks() {
        return !failedLinks.isEmpty();
    }

    public Chip chip() {
        return chip == null ? Chip.T414 : Chip.parse(chip);
    }

    public Links links() {
        return links == null ? Links.ROUTED : Names.constant(Links.class, "rule for links", links);
    }

    /** Those that were given, as they would follow other words of a command. */
    public String asTyped() {
        return (chip == null ? "" : " --chip " + chip)
                + (links == null ? "" : " --links " + links)
                + (routing == null ? "" : " --routing " + routing)
                + linksAsTyped();
    }

    private String linksAsTyped() {
        return failedLinks.stream().map(link -> " --fail-link " + link).collect(Collectors.joining());
    }

    private static Link link(String text) {
        Matcher ends = LINK.matcher(text.strip());
        if (!ends.matches()) {
            throw new BadInputException(
                    "--fail-link: '" + Excerpts.of(text) + "' is not two processors' numbers with a dash, such as 0-1");
        }
        return new Link(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
    }
}

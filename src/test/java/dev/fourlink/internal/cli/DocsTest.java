package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.grid.Chip;
import dev.fourlink.internal.input.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in the docs work as they stand. */
class DocsTest {
    private static final String IMPORTS = """
            import dev.fourlink.check.*; import dev.fourlink.csp.*; import dev.fourlink.grid.*; import dev.fourlink.machine.*;
            import dev.fourlink.mapping.*; import dev.fourlink.study.*; import dev.fourlink.model.*; import dev.fourlink.simulation.*; import dev.fourlink.csp.Timer;
            import dev.fourlink.hosts.*; import dev.fourlink.report.*; import dev.fourlink.stage.*; import org.jcsp.lang.ChannelInput; import org.jcsp.lang.ChannelOutput;
            """;

    @TempDir
    Path folder;

    private static List<String> blocks(String language) throws IOException {
        return Pages.all().stream()
                .flatMap(page -> Pages.blocks(page, language).stream())
                .toList();
    }

    @Test
    void everyJavaExampleRuns() throws IOException {
        assertThat(blocks("java"))
                .filteredOn(block -> !block.startsWith(Pages.EXCERPT))
                .isNotEmpty()
                .allSatisfy(example -> {
                    Path source = Files.writeString(
                            folder.resolve("Example.java"),
                            example.startsWith("import ")
                                    ? example
                                    : IMPORTS + "void main() throws IOException {\n" + example + "}");
                    Invocation run = Invocation.of("run", source);
                    assertThat(run.err()).isEmpty();
                    assertThat(run.out()).isNotEmpty();
                });
    }

    @Test
    void everyFileExampleIsRead() throws IOException {
        for (String example : blocks("yaml")) {
            Files.writeString(folder.resolve(example.substring("# ".length(), example.indexOf('\n'))), example);
        }
        assertThat(Invocation.of("simulate", folder.resolve("bank.yaml")).out()).contains("tellers");
        Invocation run = Invocation.of(
                "simulate",
                "models/central-server.yaml",
                "--protocol",
                "restructured",
                "--until",
                "10",
                "--grid",
                folder.resolve("wiring.yaml"),
                "--chip",
                folder.resolve("chip.yaml"),
                "--place",
                folder.resolve("placement.yaml"));
        assertThat(run.out()).contains("3 slow-links chips");
        assertThat(Chip.read(folder.resolve("mixed.yaml")).onProcessor(5).speed())
                .isEqualTo(2);
    }

    @Test
    void theArrivalTimesExampleIsRead() throws IOException {
        Files.writeString(folder.resolve("times.csv"), blocks("csv").getFirst());
        Files.writeString(
                folder.resolve("shop.yaml"), "until: 9\nnodes: {door: {type: source, at: times.csv, to: exit}}");
        Invocation.in(folder, "simulate @shop.yaml --events @events.csv");
        assertThat(folder.resolve("events.csv")).content().contains("0.5,door,depart,1", "1.25,door,depart,2");
    }

    /** Tables and examples cannot be wrapped. Spotless wraps the comments in Java. */
    @Test
    void proseIsWrappedAt120Columns() throws IOException {
        for (Path page : Pages.all()) {
            assertThat(Files.readString(page).replaceAll("(?s)```.*?```", "").lines())
                    .as("in %s", page)
                    .noneMatch(line -> !line.startsWith("|") && line.length() > 120);
        }
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : Pages.all()) {
            for (MatchResult link : Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> Names.fold(line.replaceAll("[^\\w -]", ""))
                                            .replace(' ', '-')))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }
}

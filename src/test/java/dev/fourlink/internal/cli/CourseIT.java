package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The course shows the Java that is really there, and each answer does what it says. */
class CourseIT {
    private static final Path COURSE = Path.of("docs/tutorial.md");
    private static final Path ANSWERS = Path.of("docs/answers.md");
    private static final String PROMPT = "$ bin/fourlink ";

    @TempDir
    Path folder;

    static List<String> exercises() {
        return Pages.matches(COURSE, "\\*\\*Exercise (\\d+)\\.");
    }

    @Test
    void everyExcerptIsInItsFile() {
        assertThat(Pages.blocks(COURSE, "java")).hasSizeGreaterThan(7).allSatisfy(excerpt -> {
            List<String> lines = excerpt.lines().toList();
            assertThat(stripped(Files.readAllLines(Path.of(lines.getFirst().substring(Pages.EXCERPT.length())))))
                    .containsSequence(stripped(lines.subList(1, lines.size())));
        });
    }

    @ParameterizedTest
    @MethodSource("exercises")
    void anAnswerPrintsWhatItShows(String exercise) throws IOException {
        String answer = Pages.matches(ANSWERS, "(?s)## Exercise " + exercise + "\n(.*?)(?=\n## |\\z)")
                .getFirst();
        List<MatchResult> blocks = Pattern.compile("(?s)```(diff|console)\n(.*?)```")
                .matcher(answer)
                .results()
                .toList();

        assertThat(blocks.getLast().group(1)).isEqualTo("console");
        for (MatchResult block : blocks) {
            if (block.group(1).equals("diff")) {
                change(block.group(2).lines().toList());
            } else {
                Stream.of(block.group(2).split(Pattern.quote(PROMPT))).skip(1).forEach(this::assertPrints);
            }
        }
    }

    /** Writes a changed copy of the file to the folder. It is renamed, as the original's class is on our class path. */
    private void change(List<String> diff) throws IOException {
        Path original = Path.of(diff.getFirst().substring("--- ".length()));
        Function<String, List<String>> without = mark -> stripped(diff.stream()
                .skip(1)
                .filter(line -> !line.startsWith(mark))
                .map(line -> line.substring(1))
                .toList());
        var lines = new ArrayList<>(stripped(Files.readAllLines(original)));
        List<String> before = without.apply("+");
        int at = Collections.indexOfSubList(lines, before);
        assertThat(at).isNotNegative().isEqualTo(Collections.lastIndexOfSubList(lines, before));
        lines.subList(at, at + before.size()).clear();
        lines.addAll(at, without.apply("-"));
        String name = original.getFileName().toString().replace(".java", "");
        lines.replaceAll(line -> line.replaceAll("\\b" + name + "\\b", "My" + name));
        Files.write(folder.resolve("My" + name + ".java"), lines);
    }

    private void assertPrints(String commandAndOutput) {
        List<String> lines = commandAndOutput.lines().toList();
        Invocation run = Invocation.in(folder, lines.getFirst().replaceFirst(" (\\w+\\.java)", " @My$1"));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(lines).hasSizeGreaterThan(1);
        assertThat(run.out() + run.err()).containsSubsequence(lines.subList(1, lines.size()));
    }

    private static List<String> stripped(List<String> lines) {
        return lines.stream().map(String::strip).toList();
    }
}

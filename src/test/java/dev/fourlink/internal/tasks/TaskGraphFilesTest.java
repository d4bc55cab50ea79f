package dev.fourlink.internal.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.ScotchMapping;
import dev.fourlink.machine.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables a tilde stands for the end of a line. */
class TaskGraphFilesTest {
    @TempDir
    Path folder;

    private Path write(String ending, String text) throws IOException {
        return Files.writeString(folder.resolve("g." + ending), text.replace("~", "\r\n"));
    }

    /** Each task with its weight, and then each arc with its own, in order of their words. */
    private static String words(WeightedGraph graph) {
        return Stream.concat(
                        graph.tasks().stream().map(task -> task.name() + "=" + Quantities.plain(task.weight())),
                        graph.arcs().stream()
                                .map(arc -> graph.tasks().get(arc.from()).name() + ">"
                                        + graph.tasks().get(arc.to()).name() + "=" + Quantities.plain(arc.weight()))
                                .sorted())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph | % note~3 1~3~~% note~1~~                            | 1=1 2=1 3=1 1>3=1 3>1=1
            graph | 3 1~2~1                                             | 1=1 2=1 3=1 1>2=1 2>1=1
            graph | 2 1 1~2 7~1 7                                       | 1=1 2=1 1>2=7 2>1=7
            graph | 2 1 011 2~5 9 2 7~0 9 1 7                           | 1=5 2=0 1>2=7 2>1=7
            graph | 2 1 110~3 5 2~4 6 1                                 | 1=5 2=6 1>2=3 2>1=4
            grf   | 0~2 2~0 000~1 1~1 0                                 | 0=1 1=1 0>1=1 1>0=1
            grf   | 0 2 2 1 011 5 1 7~2~6 1 7 1                         | 1=5 2=6 1>2=7 2>1=7
            grf   | 0~2 2~0 100~30 1 10~10 1 30                         | 30=1 10=1 10>30=1 30>10=1
            dot   | Graph { a -- b -- c [weight=2.5] b [weight=3] }     | a=1 b=3 c=1 a>b=2.5 b>a=2.5 b>c=2.5 c>b=2.5
            dot   | digraph "g" { rankdir=LR; a -> {b c}; a -> b; a->a } | a=1 b=1 c=1 a>b=2 a>c=1
            dot   | strict digraph { a -> b [weight=4] a -> b }         | a=1 b=1 a>b=4
            dot   | digraph { a {node [weight=2] edge [weight=3] a -> b} c -> b } | a=1 b=2 c=1 a>b=3 c>b=1
            gv    | digraph {~# 1~/* x */ "no" + "de":p:n -> <<b>> // y~[label="]"][weight="2"] } | node=1 <b>=1 node><b>=2
            dot   | digraph { 1, 2 -> "a\\"b"; }                         | 1=1 2=1 a"b=1 1>a"b=1 2>a"b=1
            """)
    void aFileIsReadAsItsManualSays(String ending, String text, String expected) throws IOException {
        assertThat(words(TaskGraphProgram.read(write(ending, text)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph | ``                       | 1: the number of vertices is missing
            graph | 2 2~2~1                  | 1: the header gives 2 edges, but the file has 1
            graph | 2 1~2~3                  | 2: vertex 1 lists 2, which does not list it on line 3
            graph | 2 1~1~0                  | 2: vertex 1 lists itself
            graph | 2 1~0~1                  | 2: a neighbour of vertex 1 must be a whole number of at least 1
            graph | 2 1 1~2 5~1 6            | 2: vertex 1 lists 2 with weight 5, but line 3 gives that edge 6
            graph | 2 1 1~2~1 6              | 2: the weight of the edge from 1 to 2 is missing
            graph | 2 1 2~2~1                | 1: the format must be up to three digits
            graph | 2 1~~2~1                 | 3: vertex 2 lists itself
            graph | 1 0~~1                   | 3: there are more lines than the 1 vertices
            graph | 999999999999 0           | 1: the file ends after 0 of
            grf   | 1~2 2                    | 1: a Scotch graph begins with its version
            grf   | 0~2 2~0 000~1 5~1 0      | 4: vertex 0 lists 5, but there is no such vertex
            grf   | 0~2 1~0 000~1 1~1 0      | 2: the header gives 1 arcs, but the file has 2
            grf   | 0~3 2~0 000~1 1~1 0      | 5: the file ends after 2 of the 3
            dot   | graph {~a -> b }         | 2: '--', as this is not a digraph, was expected
            dot   | graph { a -- b           | 1: a node, a subgraph or '}' was expected, not the end of the file
            dot   | graph {~~a [weight=-1] } | 3: a weight must be a number of at least 0
            dot   | graph { "a }             | 1: this double quote is never closed
            dot   | graph { a } graph { b }  | 1: the file must hold just one graph
            """)
    void aBadFileGetsItsLineAndCause(String ending, String text, String message) throws IOException {
        Path file = write(ending, text);
        assertThatThrownBy(() -> TaskGraphProgram.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ":" + message);
    }

    /**
     * A byte takes a microsecond. Each round is the heavier task's 2 ms and then, for the other, a 300-byte message.
     */
    @Test
    void aGraphRunsAsRoundsOnAPlacementInScotchsFormat() throws IOException {
        Path graph = write("graph", "2 1 011~2 2 3~1 1 3");
        String[] arguments = TaskGraphProgram.arguments(graph.toString(), 5, Duration.ofMillis(1), 100)
                .toArray(String[]::new);
        Placement placement = Placement.read(write("map", ScotchMapping.text(Map.of("2", 0, "1", 1))));
        assertThat(placement.named()).containsExactly(Map.entry("1", 1), Map.entry("2", 0));
        assertThat(Machine.virtual(Grid.line(2), Chip.IDEAL.withLinkRates(1000, 2000))
                        .withPlacement(placement)
                        .run(TaskGraphProgram.network(arguments))
                        .elapsed())
                .isEqualTo(Duration.ofNanos(5 * 2_000_000 + 300_000));
        assertThatThrownBy(() -> Placement.read(write("map", "3~1 0~2 1")))
                .hasMessageContaining("g.map:1: it gives 3 tasks");
    }
}

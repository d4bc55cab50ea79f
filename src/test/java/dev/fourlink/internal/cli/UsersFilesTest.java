package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save and type them give the clean files' result, or a message that names the cause. */
class UsersFilesTest {
    private static final List<String> FILES =
            List.of("model.yaml", "wiring.yaml", "chip.yaml", "placement.yaml", "arrivals.csv");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        StoredFormatsTest.copySamplesTo(folder);
    }

    private void edit(String file, UnaryOperator<String> change) throws IOException {
        Files.writeString(folder.resolve(file), change.apply(Files.readString(folder.resolve(file))));
    }

    private Invocation run() {
        return Invocation.in(folder, StoredFormatsTest.ON_THE_GRID);
    }

    private static void assertRefused(Invocation run, String... parts) {
        assertThat(run.err()).contains(parts).doesNotContain("\tat ");
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void anyEncodingWithWindowsLineEndings(Charset encoding, boolean marked) throws IOException {
        for (String file : FILES) {
            Files.writeString(
                    folder.resolve(file),
                    (marked ? "\uFEFF" : "")
                            + Files.readString(folder.resolve(file)).replace("\n", "\r\n"),
                    encoding);
        }
        StoredFormatsTest.assertAsReleased(run());
    }

    @Test
    void keywordsInCapitalsAndNumbersInQuotesOrWithExponents() throws IOException {
        var keywords = Pattern.compile(
                "\\b(name|until|nodes|type|source|to|dist|erlang|mean|servers|infinite|sequence|links|processors|base|t800|cycles|forward|time|work)\\b|us\\b|ms\\b");
        for (String file : FILES) {
            edit(
                    file,
                    text -> keywords.matcher(text)
                            .replaceAll(word -> word.group().toUpperCase(Locale.ROOT))
                            .replace(": 300", ": 3e2")
                            .replace("limit: 250", "limit: 2.5E2")
                            .replace(": 100", ": '1e2'")
                            .replace(": 2\n", ": \"2\"\n")
                            .replace("[0, 1]", "['0', 1.0]"));
        }
        StoredFormatsTest.assertAsReleased(run());
        assertThat(Invocation.in(folder, "simulate @model.yaml --until 50 --set nodes.no.servers=3 --format json")
                        .at("until")
                        .getAsInt())
                .isEqualTo(50);
    }

    @Test
    void listsWithNoSpaceAfterTheirCommas() throws IOException {
        for (String file : List.of("model.yaml", "wiring.yaml")) {
            edit(file, text -> text.replaceAll("(\\d), (?=[\\d.]+])", "$1,"));
        }
        StoredFormatsTest.assertAsReleased(run());
    }

    @Test
    void aMergeKeyGivesWhatAMapLacks() throws IOException {
        edit(
                "model.yaml",
                text -> text.replace("3: {service", "3: &back {service")
                        .replace("scale: 1}, to: 1}", "scale: 1}, <<: *back}"));
        StoredFormatsTest.assertAsReleased(run());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1|14.5|29.25|120|250.5",
                "Arrivals||Zeit|1||14.5|29.25|1.2e2|\"250.5\"||",
                "sep=;|Log;2026;week 3|who;Time|;;|a;1|b;14,5|c;29,25|d;1,2E+02|e;250,5|;",
                "Arrival time (s)\tclass|1\ta|14,5\ta|29,25\ta|120\ta|250,5\ta",
                "id,time|no.,s|1,1|2,14.5|3,29.25|4,120|5,250.5"
            })
    void arrivalTimesInManyShapes(String lines) throws IOException {
        edit("arrivals.csv", _ -> lines.replace('|', '\n'));
        StoredFormatsTest.assertAsReleased(run());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        time|about 1|2      # arrivals.csv:2 # found 'about 1'
        ０.５|2              # arrivals.csv:1 # expected a finite number
        time|0,5|1,5        # arrivals.csv:2 # is ambiguous
        a;time|x;0,5|y;1.200 # arrivals.csv:3 # other times have a decimal comma
        1|2|time|3          # arrivals.csv:3 # found 'time'
        """)
    void doubtfulArrivalTimesAreRefused(String lines, String place, String cause) throws IOException {
        edit("arrivals.csv", _ -> lines.replace('|', '\n'));
        assertRefused(run(), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        model.yaml # shift: 0.1     # shift: 0,1      # model.yaml:11 # decimal comma
        model.yaml # work: 1.5us    # work: 1,5us     # model.yaml:11 # decimal comma
        model.yaml # [1, 0.5]       # [1, 0,5]        # model.yaml:23 # for a decimal comma
        model.yaml # until: 300     # until: 10,000   # model.yaml:2  # do not group digits
        model.yaml # '  done: {'    # '\tdone: {'     # model.yaml:15 # a tab is used for indentation
        model.yaml # 'seed: 5'      # 'seed: \b5'     # model.yaml:4  # U+0008
        model.yaml # 'seed: 5'      # 'seed: *five'   # model.yaml:4  # the alias *five
        model.yaml # 'seed: 5'      # '---'           # model.yaml:4  # a second document
        chip.yaml  # mhz: 22.5      # mhz: 22,5       # chip.yaml:3   # with a point
        """)
    void whatIsAmbiguousIsRefusedWithItsLine(String file, String sound, String typed, String place, String cause)
            throws IOException {
        edit(file, text -> text.replace(sound, typed));
        assertRefused(run(), place, cause);
    }

    @Test
    void anotherCodePageIsNotTakenForWindows1252() throws IOException {
        Files.writeString(folder.resolve("placement.yaml"), "no: 0\nкасса: 1\n", Charset.forName("windows-1251"));
        assertRefused(run(), "placement.yaml:2", "save it as UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--events @arrivals.csv",
                "--summary @placement.yaml",
                "--dot @./chip.yaml",
                "--report @model.yaml",
                "--summary @sweep.csv --events @sweep.csv"
            })
    void anOutputReplacesNoInputAndNoOtherOutput(String options) {
        assertRefused(Invocation.in(folder, StoredFormatsTest.ON_THE_GRID + " " + options), "choose another");
        assertThat(Stream.concat(FILES.stream(), Stream.of("sweep.csv")))
                .allSatisfy(file -> assertThat(folder.resolve(file))
                        .hasSameBinaryContentAs(StoredFormatsTest.SAMPLES.resolve(file)));
    }

    /** Each would run for days. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate @model.yaml --events",
                "simulate @model.yaml --summary",
                "simulate @model.yaml --report",
                "simulate @model.yaml --trace",
                "sweep @model.yaml --vary seed=1 --out",
                "map @model.yaml --grid line:2 --out"
            })
    void anUnwritablePathIsFoundBeforeTheRun(String command) {
        assertRefused(Invocation.in(folder, command + " @missing/out --until 1e13"), "out: cannot be written");
    }

    @Test
    void aSweepWhoseModelIsEditedStopsAndKeepsNoFailedRow() throws IOException {
        Files.writeString(folder.resolve("Editor.java"), """
        import dev.fourlink.csp.Network;
        import java.nio.file.*;
        class Editor {
            static Network network(String[] words) {
                var net = new Network("editor");
                net.process("p", io -> () -> { try { Files.writeString(Path.of(words[0]), "mhz: 1"); } catch (Exception e) { throw new Error(e); } });
                return net;
            }
        }
        """);
        Invocation sweep = Invocation.in(
                folder,
                "sweep @Editor.java --grid single --chip @chip.yaml --vary seed=1,2,3 --parallel 1 --out @rows.csv -- @chip.yaml");
        assertThat(sweep.err()).contains("undo the change to resume");
        assertThat(Files.readAllLines(folder.resolve("rows.csv"))).hasSize(2).noneMatch(row -> row.contains("failed"));
    }
}

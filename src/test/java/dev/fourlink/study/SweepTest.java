package dev.fourlink.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.Processes;
import dev.fourlink.csp.Network;
import dev.fourlink.machine.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
    private final List<String> ran = Collections.synchronizedList(new ArrayList<>());

    @TempDir
    Path folder;

    private Path csv() {
        return folder.resolve("sweep.csv");
    }

    private Sweep sweep(Object... xs) {
        return Sweep.measuring(List.of("twice", "note"))
                .vary("x", List.of(xs))
                .vary("name", List.of("=é, \"q\"", "-1"))
                .withFile(csv());
    }

    private Map<String, ?> twice(Map<String, String> values) {
        ran.add(values.toString());
        return Map.of("twice", 2.0 * Integer.parseInt(values.get("x")), "note", values.get("name"));
    }

    @Test
    void rowsAreInOrderWithUsersTextKeptAsTextAndAFailureMarked() throws IOException {
        var seen = new ArrayList<Sweep.Row>();
        List<Sweep.Row> rows = sweep(1, "two").withRows(seen::add).run(this::twice);
        assertThat(seen).isEqualTo(rows);
        assertThat(Files.readAllLines(csv()).stream().map(line -> line.replaceFirst(",s\\p{XDigit}{12}$", "")))
                .containsExactly(
                        "x,name,status,twice,note,error,setup",
                        "1,\"'=é, \"\"q\"\"\",ok,2,\"'=é, \"\"q\"\"\",",
                        "1,-1,ok,2,-1,",
                        "two,\"'=é, \"\"q\"\"\",failed,,,\"java.lang.NumberFormatException: For input string: \"\"two\"\"\"",
                        "two,-1,failed,,,\"java.lang.NumberFormatException: For input string: \"\"two\"\"\"");
    }

    @Test
    void killedAtAnyByteItRunsExactlyTheRowsThatWereNotWhole() throws IOException {
        String rows = sweep(1, "two").run(this::twice).toString();
        byte[] whole = Files.readAllBytes(csv());
        for (int length = 0; length <= whole.length; length++) {
            Files.write(csv(), Arrays.copyOf(whole, length));
            long wholeLines = IntStream.range(0, Math.min(length + 1, whole.length))
                    .filter(at -> whole[at] == '\n')
                    .count();
            ran.clear();
            assertThat(sweep(1, "two").run(this::twice)).hasToString(rows);
            assertThat(ran).as("after %d bytes", length).hasSize(4 - (int) Math.max(0, wholeLines - 1));
            assertThat(csv()).hasBinaryContent(whole);
        }
    }

    @Test
    void aRowIsSavedWhileAnEarlierOneStillRuns() throws IOException {
        var secondSaved = new CountDownLatch(1);
        var meanwhile = new ArrayList<String>();
        Sweep.measuring(List.of())
                .vary("x", List.of(1, 2))
                .withFile(csv())
                .withParallelism(2)
                .withProgress(_ -> secondSaved.countDown())
                .run(values -> {
                    if (values.get("x").equals("1")) {
                        assertThatCode(() -> {
                                    secondSaved.await();
                                    meanwhile.addAll(Files.readAllLines(csv()));
                                })
                                .doesNotThrowAnyException();
                        assertThatThrownBy(() -> sweep(1).run(this::twice))
                                .hasMessageContaining("another sweep is writing it");
                    }
                    return Map.of();
                });
        assertThat(meanwhile).map(line -> line.substring(0, 4)).containsExactly("x,st", "2,ok");
        assertThat(Files.readAllLines(csv())).map(line -> line.substring(0, 4)).containsExactly("x,st", "1,ok", "2,ok");
    }

    @Test
    void anInterruptedRunIsNotARow() throws IOException {
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> sweep(1, 2).withParallelism(1).run(values -> {
                    if (values.get("x").equals("2")) {
                        caller.interrupt();
                        var endless = new Network("endless");
                        endless.process("ticker", _ -> Processes.ticker());
                        Machine.live().run(endless);
                    }
                    return twice(values);
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(Files.readAllLines(csv())).hasSize(3);
    }

    @Test
    void otherValuesAddRowsAndLoseNone() throws IOException {
        sweep(1, 2).run(this::twice);
        Files.writeString(csv(), "\uFEFF" + Files.readString(csv()).replace("\n", "\r\n") + ",,,\r\n");
        ran.clear();
        assertThat(sweep(3, 2).run(this::twice))
                .map(row -> row.measures().get("twice"))
                .containsExactly("6", "6", "4", "4");
        assertThat(ran).hasSize(2);
        assertThat(Files.readAllLines(csv()))
                .map(line -> line.charAt(0))
                .containsExactly('x', '3', '3', '2', '2', '1', '1');
    }

    @Test
    void aFileOfSomethingElseIsRefusedAndLeftAlone() throws IOException {
        sweep(1).run(this::twice);
        String saved = Files.readString(csv());
        assertThatThrownBy(() -> sweep(1).withSetup(_ -> "new").run(this::twice))
                .hasMessageContaining("sweep.csv:2: this row was made from another");
        assertThatThrownBy(() -> sweep(1).vary("y", List.of(1)).run(this::twice))
                .hasMessageContaining("sweep.csv:1: these are not this sweep's columns");
        assertThat(csv()).usingCharset(UTF_8).hasContent(saved);
        Files.writeString(csv(), saved + "my notes\n");
        assertThatThrownBy(() -> sweep(1).run(this::twice)).hasMessageContaining("sweep.csv:4: is not a row");
    }

    @Test
    void aFailureIsRunAgainOnlyIfItsSetupHasChanged() throws IOException {
        sweep("two").run(this::twice);
        assertThat(sweep("two").run(_ -> Map.of())).allMatch(row -> row.error().isPresent());
        assertThat(sweep("two").withSetup(_ -> "mended").run(_ -> Map.of()))
                .allMatch(row -> row.error().isEmpty());
        assertThat(Files.readAllLines(csv())).hasSize(3);
    }
}

package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    @TempDir
    Path folder;

    private Path program(String readerBody) throws IOException {
        return Files.writeString(folder.resolve("Pair.java"), """
                import dev.fourlink.csp.*;
                public class Pair {
                    public static Network network(String[] words) {
                        var net = new Network("pair");
                        Chan<String> c = net.channel("c");
                        net.process("writer", io -> { var out = io.out(c); return () -> out.write(String.join(" ", words)); });
                        net.process("reader", io -> { var in = io.in(c); return () -> { BODY }; });
                        return net;
                    }
                }
                """.replace("BODY", readerBody));
    }

    private JsonObject summary() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                .getAsJsonObject();
    }

    private Invocation run(Path program) {
        return Invocation.of(
                "run",
                program,
                "--grid",
                "line:2",
                "--summary",
                folder.resolve("summary.json"),
                "--",
                "--hello",
                "you");
    }

    @Test
    void standardOutputBelongsToTheProgram() throws IOException {
        Invocation finished = run(program("System.out.println(in.read());"));
        assertThat(finished.status()).isZero();
        assertThat(finished.out()).isEqualToIgnoringNewLines("--hello you");
        assertThat(finished.err()).contains("of virtual time");
        assertThat(summary().get("ended").getAsString()).isEqualTo("finished");
        assertThat(summary().getAsJsonObject("grid").get("elapsed_ns").getAsLong())
                .isPositive();
    }

    @Test
    void aDeadlockExitsWith3AndSaysWhere() throws IOException {
        Invocation stuck = run(program("in.read(); in.read();"));
        assertThat(stuck.status()).isEqualTo(3);
        assertThat(stuck.err())
                .contains("reader (Pair.java:7, processor 1) waits to read from c, whose writer writer has ended.");
        assertThat(summary().get("ended").getAsString()).isEqualTo("deadlock");
        assertThat(summary().get("stuck").toString())
                .contains("\"process\":\"reader\",\"operation\":\"read\",\"channel\":\"c\"");
    }

    @Test
    void aFailureExitsWith1() throws IOException {
        Invocation failed = run(program("Integer.parseInt(in.read());"));
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("process 'reader' failed at Pair.java:7", "NumberFormatException");
        assertThat(summary().get("ended").getAsString()).isEqualTo("failed");
    }

    @Test
    void aProgramThatCannotBeLoadedExitsWith2() throws IOException {
        Invocation broken = run(program("oops"));
        assertThat(broken.status()).isEqualTo(2);
        assertThat(broken.err()).contains("does not compile", "Pair.java:7");
        assertThat(Invocation.of("run", "NoSuchClass").status()).isEqualTo(2);
        assertThat(Invocation.of("run", "java.lang.Object").err()).contains("neither");
    }

    @Test
    void aMainRunsWithTheSourcesBesideIt() throws IOException {
        Files.writeString(folder.resolve("Helper.java"), "class Helper { static int answer() { return 42; } }");
        Path main =
                Files.writeString(folder.resolve("Short.java"), "void main() { System.out.print(Helper.answer()); }");
        assertThat(Invocation.of("run", main).out()).isEqualTo("42");
    }

    /** The figure is from the notes of the pahihu/t4 emulator: a T800 at 20 MHz, with a parallel delta. */
    @Test
    void commstimeOnAT800IsNearTheRealChip() {
        String printed = Invocation.of("run", "Commstime", "--grid", "single", "--chip", "t800")
                .out();
        Matcher loop = Pattern.compile("20000 loops, (\\d+) ns each").matcher(printed);
        assertThat(loop.find()).isTrue();
        assertThat(Integer.parseInt(loop.group(1))).isCloseTo(15_049, withinPercentage(15));
    }

    @Test
    void withoutTheFastSchedulerAChoiceOfThreadsDrawsOneWarning() {
        assertThat(Invocation.of("sweep", "models/tandem-4.yaml", "--until", "5", "--vary", "threads=1,2")
                        .err()
                        .lines())
                .singleElement()
                .asString()
                .contains("warning: the JDK's scheduler is in use", "--add-opens");
        assertThat(Invocation.of("simulate", "models/tandem-4.yaml", "--until", "5")
                        .err())
                .isEmpty();
    }
}

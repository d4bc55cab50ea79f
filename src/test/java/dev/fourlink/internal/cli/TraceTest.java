package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --trace} and {@code --dot}. */
class TraceTest {
    @TempDir
    Path folder;

    private List<JsonObject> events(String line, String phase) throws IOException {
        Invocation.in(folder, line + " --trace @trace.json");
        return JsonParser.parseString(Files.readString(folder.resolve("trace.json")))
                .getAsJsonObject()
                .getAsJsonArray("traceEvents")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(event -> event.get("ph").getAsString().equals(phase))
                .toList();
    }

    @Test
    void eachMessageIsAFlowFromItsWriteToItsRead() throws IOException {
        String line = "run Rendezvous --grid line:2 --chip ideal";
        assertThat(events(line, "s")).map(event -> event.get("ts").getAsInt()).containsExactly(2000, 4000, 9000);
        assertThat(events(line, "f")).map(event -> event.get("ts").getAsInt()).containsExactly(2000, 7000, 12_000);
        assertThat(events(line, "X"))
                .filteredOn(event -> event.get("name").getAsString().equals("shop: work"))
                .map(event -> event.get("dur").getAsInt())
                .containsExactly(5000, 5000, 5000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null-message", "texs", "recovery", "restructured", "partitioned"})
    void flowsAreOfTheKindsThatTheProtocolCountsAndRecordingChangesNothing(String protocol) throws IOException {
        String line =
                "simulate models/central-server.yaml --until 30 --grid mesh:2x2 --format json --protocol " + protocol;
        Invocation plain = Invocation.in(folder, line);
        Map<String, Long> flows = events(line, "f").stream()
                .collect(Collectors.groupingBy(event -> event.get("name").getAsString(), Collectors.counting()));
        assertThat(Stream.of("job", "null"))
                .allSatisfy(kind -> assertThat(flows.getOrDefault(kind, 0L))
                        .isEqualTo(plain.at("messages", kind).getAsLong()));
        assertThat(Invocation.in(folder, line + " --report @page.html").at("grid"))
                .isEqualTo(plain.at("grid"));
    }

    /** Two channels go each way between two processors, with messages of different lengths. */
    private void writeWires() throws IOException {
        Files.writeString(folder.resolve("Wires.java"), """
                import dev.fourlink.csp.*;
                class Wires {
                    static Network network() {
                        var net = new Network("wires");
                        for (int k = 0; k < 4; k++) {
                            byte[] message = new byte[1000 + 300 * k];
                            Chan<byte[]> line = net.channel("line" + k);
                            net.process("writer" + k, io -> {
                                var out = io.out(line);
                                return () -> { for (int i = 0; i < 20; i++) out.write(message); };
                            }).on(k / 2);
                            net.process("reader" + k, io -> {
                                var in = io.in(line);
                                return () -> { for (int i = 0; i < 20; i++) in.read(); };
                            }).on(1 - k / 2);
                        }
                        return net;
                    }
                }
                """);
    }

    private record Slice(String track, BigDecimal start, BigDecimal end) {
        private static final Comparator<Slice> OUTER_FIRST =
                Comparator.comparing(Slice::start).thenComparing(Slice::end, Comparator.reverseOrder());

        static Collection<List<Slice>> byTrack(Stream<Slice> slices) {
            return slices.sorted(OUTER_FIRST)
                    .collect(Collectors.groupingBy(Slice::track))
                    .values();
        }
    }

    @Test
    void eachWireHasATrackAndALaneThatShowOneMessageAtATime() throws IOException {
        writeWires();
        List<String> wires = List.of("0 to 1", "1 to 0", "0 to 1 (link 2)", "1 to 0 (link 2)");
        assertThat(events("run @Wires.java --grid ring:2 --report @page.html", "M"))
                .map(event -> event.getAsJsonObject("args").get("name").getAsString())
                .containsOnlyOnceElementsOf(wires);

        JsonObject run = PageData.read(folder.resolve("page.html")).getAsJsonObject("run");
        assertThat(run.getAsJsonArray("lanes"))
                .map(JsonElement::getAsString)
                .endsWith(wires.stream().map(wire -> "wire " + wire).toArray(String[]::new));
        assertThat(Slice.byTrack(run.getAsJsonArray("spans").asList().stream()
                        .map(JsonElement::getAsJsonArray)
                        .map(span -> new Slice(
                                span.get(0).getAsString(),
                                span.get(1).getAsBigDecimal(),
                                span.get(2).getAsBigDecimal()))))
                .hasSize(2 + wires.size())
                .allSatisfy(lane -> assertThat(lane.stream().flatMap(slice -> Stream.of(slice.start, slice.end)))
                        .isSorted());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run @Wires.java --grid ring:2",
                "run @Wires.java --grid torus:2x2 --window 5ms..20ms",
                "run @Wires.java",
                "check Squares",
                "simulate models/central-server.yaml --until 30 --grid torus:2x2 --protocol recovery"
            })
    void slicesOnOneTrackNestOrAreApart(String line) throws IOException {
        writeWires();
        Collection<List<Slice>> tracks = Slice.byTrack(events(line, "X").stream()
                .map(event -> new Slice(
                        event.get("pid") + " " + event.get("tid"),
                        event.get("ts").getAsBigDecimal(),
                        event.get("ts").getAsBigDecimal().add(event.get("dur").getAsBigDecimal()))));
        assertThat(tracks).isNotEmpty().allSatisfy(track -> {
            var open = new ArrayDeque<Slice>();
            for (Slice slice : track) {
                open.removeIf(outer -> outer.end.compareTo(slice.start) <= 0);
                assertThat(open).allSatisfy(outer -> assertThat(slice.end).isLessThanOrEqualTo(outer.end));
                open.push(slice);
            }
        });
    }

    @Test
    void aGraphKeepsNamesAsText() throws IOException {
        Files.writeString(
                folder.resolve("odd.yaml"),
                "{until: 3, nodes: {'a \"&\" \\b': {service: 1, jobs: 1, to: c}, c: {service: 1, to: exit}}}");
        Invocation.in(folder, "simulate @odd.yaml --protocol tandem --dot @net.dot");
        assertThat(Files.readAllLines(folder.resolve("net.dot")))
                .contains("digraph \"odd\" {", "  p0 [label=\"a \\\"&amp;\\\" \\\\b\"];", "  p1 [label=\"c\"];")
                .anyMatch(row -> row.startsWith("  p0 -> p1 "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run Rendezvous --window 1s                                        | give one of them
            run Rendezvous --report @a.html --window 2s..1s                   | ends before it begins
            run Rendezvous --report @a.html --window 5                        | a duration with a unit
            run Rendezvous --report @no/a.html                                | cannot be written
            simulate models/tandem-4.yaml --replications 2 --trace @a.json    | of one run
            """)
    void badInputIsRefusedBeforeTheRun(String line, String message) {
        Invocation refused = Invocation.in(folder, line);
        assertThat(refused).isEqualTo(new Invocation(2, "", refused.err()));
        assertThat(refused.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}

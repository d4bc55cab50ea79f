package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks so long or so deep that any recursion over them would overflow the stack. */
class LargeRunsIT {
    private static final String CLASSES = " -cp target/test-classes ";
    private static final String OUTPUTS =
            " --report @page.html --trace @trace.json --dot @net.dot --summary @summary.json ";

    @TempDir
    Path folder;

    private JsonObject run() throws IOException {
        return PageData.read(folder.resolve("page.html")).getAsJsonObject("run");
    }

    private JsonObject json(String file) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve(file))).getAsJsonObject();
    }

    @Test
    void aStuckRingOfTenThousandGivesItsReportAndEveryFile() throws IOException, InterruptedException {
        try (var launched = new Launched(
                folder,
                Invocation.words(folder, "run plain.Large" + CLASSES + OUTPUTS.strip() + " -- stuck-ring 10000"))) {
            Invocation ended = launched.finish();
            assertThat(ended.err()).contains("10000 processes can never continue", "The cycle:");
            assertThat(ended.status()).isEqualTo(3);
        }
        assertThat(run().getAsJsonObject("deadlock").getAsJsonArray("cycle")).hasSize(64);
        assertThat(run().getAsJsonObject("deadlock").getAsJsonArray("edges")).hasSize(63);
        assertThat(Files.readAllLines(folder.resolve("net.dot")))
                .filteredOn(line -> line.contains("->"))
                .hasSize(10_000);
        assertThat(json("trace.json").getAsJsonArray("traceEvents")).hasSizeGreaterThan(10_000);
        assertThat(folder.resolve("summary.json")).content().contains("p9999");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run plain.Large --grid line:2                | nested-par 5000   | 5001  | 0
            run plain.Large$NestedParallel --grid line:2 | 5000              | 5001  | 0
            run plain.Large --grid line:2                | shared-ends 10000 | 10000 | 64
            check plain.Large                            | stuck-ring 5000   | 5000  | 64
            """)
    void aLargeDeadlockIsReportedInFewWordsAndDrawn(String command, String arguments, int stuck, int drawnOnCycle)
            throws IOException {
        Invocation ended = Invocation.in(folder, command + CLASSES + "--report @page.html -- " + arguments);
        assertThat(ended.out() + ended.err())
                .contains(stuck + " processes can never continue")
                .hasSizeLessThan(200_000);
        assertThat(ended.status()).isEqualTo(3);
        assertThat(run().getAsJsonObject("deadlock").getAsJsonArray("stuck")).isNotEmpty();
        assertThat(run().getAsJsonObject("deadlock").getAsJsonArray("cycle")).hasSize(drawnOnCycle);
    }

    @Test
    void aDeeplyNestedMessageIsWeighedAndShownByItsType() throws IOException {
        Invocation ended = Invocation.in(
                folder,
                "run plain.Large --grid line:2 --format json" + CLASSES
                        + "--report @page.html -- nested-message 100001");
        assertThat(ended.status()).as(ended.err()).isZero();
        assertThat(ended.err()).contains("\"bytes\": 3,");
        assertThat(run().get("steps").toString()).contains("a value of type Cell passes");
    }

    @Test
    void aRouteOfThousandsOfHopsIsGivenByItsEnds() throws IOException {
        Files.writeString(folder.resolve("far.yaml"), "{baker: 0, shop: 4999}");
        Invocation.in(folder, "run Rendezvous --grid line:5000 --place @far.yaml --report @page.html");
        JsonObject edge = run().getAsJsonObject("edges").getAsJsonObject("0");
        assertThat(edge.get("hops").getAsInt()).isEqualTo(4999);
        assertThat(edge.get("route")).hasToString("[0,4999]");
    }
}

package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.fourlink.Slow;
import dev.fourlink.grid.Grid;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of page, in real Chromium. Playwright must stay on one thread. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SAME_THREAD)
@Slow
class ReportPageTest {
    private static Chromium chromium;

    private final List<String> complaints = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeAll
    @Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SAME_THREAD)
    static void launch() {
        assumeTrue(Chromium.find().isPresent(), "there is no Chromium on the PATH");
        chromium = new Chromium();
    }

    @AfterAll
    @Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SAME_THREAD)
    static void quit() {
        if (chromium != null) {
            chromium.close();
        }
    }

    @AfterEach
    void thereWasNoErrorAndNoRequest() {
        assertThat(complaints).isEmpty();
    }

    private Page page(String line) {
        Invocation.in(folder, line.replaceFirst(" ", " --report @page.html "));
        return chromium.open(folder.resolve("page.html"), complaints);
    }

    private static String text(Page page, String selector) {
        return page.locator(selector).textContent();
    }

    @Test
    void aRunStepsPlaysAndScrubsByMouseAndKeyboard() {
        Page page = page("run Rendezvous --grid line:2 --chip ideal");
        assertThat(text(page, "#words")).isEqualTo("baker starts.");
        page.click("#next");
        assertThat(text(page, "#words")).isEqualTo("baker computes for 2 ms.");
        page.keyboard().press("ArrowRight");
        page.keyboard().press("ArrowRight");
        assertThat(text(page, "#states")).contains("bakeris running", "shopwaits to read from loaves");
        assertThat(text(page, "#network .waiting .name")).isEqualTo("shop");
        page.locator("#scrub").fill("5");
        assertThat(text(page, "#words")).isEqualTo("baker and shop meet on loaves, and 1 passes.");
        assertThat(page.locator("#network .frame .message.job").count()).isOne();
        page.click("#back");
        assertThat(text(page, "#place")).startsWith("Step 5 of ");
        page.keyboard().press("End");
        assertThat(text(page, "#words")).isEqualTo("shop ends.");
        page.keyboard().press("Space");
        page.locator("#place:has-text('Step 2 of')").waitFor();
        page.click("#play");
        assertThat(text(page, "#play")).isEqualTo("Play");

        page.locator(".timeline").click();
        assertThat(text(page, "#place")).contains("at 7.000 ms");
        assertThat(text(page, "#range")).endsWith("17.0 ms");
        page.keyboard().press("+");
        assertThat(text(page, "#range")).doesNotContain("17.0");
    }

    @Test
    void theFirstScreenOfAProjectorHasTheSourceAndATimelineWithRoundTicks() {
        Page page = page("run occam-ports/Rendezvous.java --grid line:2");
        page.setViewportSize(1280, 720);

        page.locator("#scrub").fill("3");

        assertThat(text(page, "#source .acts")).contains("in.read()", "shop");
        assertThat(text(page, "#source .stands:not(.acts)")).contains("Cpu.work(Duration.ofMillis(2))", "baker");
        assertThat(text(page, "#network .label")).isEqualTo("loaves");
        assertThat(text(page, "#network .legend"))
                .contains("a process waits on it")
                .doesNotContain("null", "passes", "cycle");
        assertThat(page.locator(".timeline").getAttribute("aria-label")).contains("2 ms, 4 ms, 6 ms");
        for (String part : List.of("#next", "#network", "#source .acts", ".timeline")) {
            BoundingBox box = page.locator(part).boundingBox();
            assertThat(box.y + box.height).as(part).isBetween(0.0, 720.0);
        }
    }

    @Test
    void selectingAChannelLightsUpItsRoute() throws IOException {
        Files.writeString(folder.resolve("far.yaml"), "{baker: 0, shop: 5}");
        Page page = page("run Rendezvous --grid mesh:2x3 --place @far.yaml");
        page.locator(".channel").click(new Locator.ClickOptions().setForce(true));
        assertThat(text(page, "#selection"))
                .isEqualTo("loaves, from baker to shop. Its route is 0 → 1 → 2 → 5. Messages in all: 3 job.");
        assertThat(page.locator("#grid .on-route").count()).isEqualTo(4);
        assertThat(page.locator("#grid .route").count()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "run occam-ports/NaiveLoop.java, 2",
        "run occam-ports/NaiveLoop.java --grid ring:3, 2",
        "check occam-ports/Philosophers.java, 10"
    })
    void aDeadlockOpensOnItsCycleWithItsSourceLines(String line, int cycle) {
        Page page = page(line);
        assertThat(page.locator("#network .process.cycle").count()).isEqualTo(cycle);
        assertThat(page.locator("#network .channel.cycle").count()).isGreaterThanOrEqualTo(cycle);
        assertThat(text(page, "#deadlock"))
                .contains("The cycle:")
                .containsPattern("\\.java:\\d+:\n    .*\\.(read|write)\\(");
        assertThat(page.locator("#earlier li").count()).isEqualTo(8);
        page.keyboard().press("ArrowLeft");
        assertThat(page.locator("#network .cycle").count()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "null-message, null, a null until, cpu → disk1clock",
        "recovery, control, idle(, cpu → disk1clock",
        "restructured, job, job, guard up"
    })
    void aSimulationShowsItsKindsOfMessageAndItsClocks(String protocol, String kind, String words, String gauge) {
        Page page = page("simulate models/central-server.yaml --until 100 --grid mesh:2x2 --protocol " + protocol);
        Object step = page.evaluate(
                "kind => JSON.parse(data.textContent).run.steps.findIndex((step, at) => at > 200 && step.message === kind)",
                kind);
        page.locator("#scrub").fill(step.toString());
        assertThat(page.locator("#network .frame .message." + kind).count()).isOne();

        assertThat(text(page, "#words")).contains(words);
        assertThat(text(page, "#gauges")).contains(gauge);
        assertThat(page.locator("#model .name").allTextContents())
                .isEqualTo(protocol.equals("restructured") ? List.of("cpu", "disk1", "disk2") : List.of());
        assertThat(text(page, ".chart")).contains("Queue lengths", "disk2");
        assertThat(text(page, "#figures")).contains("Utilization");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            map Patterns --grid mesh:2x2 -- ring 4 100 2                   | 2 | at its best
            reproduce kumar-harous --network 1 --jobs 2                    | 2 | Each × is the paper's figure.
            reproduce chandy-misra                                         | 1 | The worked example
            simulate models/tandem-4.yaml --until 50 --replications 3      | 2 | Bars are 95% intervals.
            simulate models/tandem-4.yaml --until 50                       | 1 | Queue lengths
            check Squares                                                  | 0 | one of those schedules
            """)
    void eachOtherKindOfPageLoads(String line, int charts, String words) {
        Page page = page(line);
        assertThat(page.locator(".chart canvas").count()).isEqualTo(charts);
        assertThat(text(page, "main")).contains(words);
    }

    @Test
    void aLargeNetworkIsFoldedBySubnetwork() throws IOException {
        Files.writeString(folder.resolve("Teams.java"), """
                import dev.fourlink.csp.*;
                class Teams {
                    static Network network() {
                        var net = new Network("teams");
                        Chan<String> results = net.channel("results", ChanOptions.rendezvous().sharedWriters());
                        var teams = java.util.stream.IntStream.range(0, 4).mapToObj(team -> net.subnetwork("team-" + team)).toList();
                        for (int i = 0; i < 200; i++) {
                            teams.get(i / 50).process("worker-" + i, io -> { var out = io.out(results); return () -> out.write("done"); });
                        }
                        net.process("boss", io -> { var in = io.in(results); return () -> { for (int i = 0; i < 200; i++) in.read(); }; });
                        return net;
                    }
                }
                """);

        Page page = page("run @Teams.java");

        assertThat(page.locator("#network .name").allTextContents()).hasSize(5).contains("boss", "team-3/worker-*");
        assertThat(text(page, "#network")).contains("50 in all", "50 channels").doesNotContain("leaves out");
    }

    @Test
    void aTorusThatWasWiredLinkByLinkIsDrawnAsATorus() throws IOException {
        List<Integer> number = List.of(4, 7, 0, 2, 8, 5, 1, 3, 6);
        Files.writeString(
                folder.resolve("wiring.yaml"),
                Grid.torus(3, 3).links().stream()
                        .map(link -> List.of(number.get(link.a()), number.get(link.b()))
                                .toString())
                        .collect(Collectors.joining(", ", "processors: 9\nlinks: [", "]")));

        Page page = page("run Rendezvous --grid @wiring.yaml");

        assertThat(page.evaluate("""
                        () => { const { wraps, processors, links } = JSON.parse(data.textContent).run.grid;
                                return wraps && links.every(({ a, b }) => processors[a].at.some((at, axis) => at === processors[b].at[axis])); }
                        """)).isEqualTo(true);
    }

    @Test
    void aSweepIsChartedAsTheUserChooses() {
        Page page = page(
                "sweep models/central-server.yaml --until 50 --vary grid=line:2,line:3 --vary nodes.cpu.jobs=1,4 --replications 2");
        assertThat(text(page, ".chart")).contains("grid line:2", "grid line:3", "95% intervals");
        page.selectOption("#along", "grid");
        assertThat(text(page, ".chart")).contains("nodes.cpu.jobs 4");
    }

    @Test
    void aSweepOfMoreRowsThanACallHasArgumentsIsCharted() throws IOException {
        List<JsonObject> rows = IntStream.range(0, 150_000)
                .mapToObj(at -> {
                    var row = new JsonObject();
                    row.addProperty("name", "n" + at);
                    row.addProperty("team", at % 4);
                    row.addProperty("speedup", at);
                    return row;
                })
                .toList();
        try (var out = new PrintWriter(Files.newBufferedWriter(folder.resolve("page.html")))) {
            new dev.fourlink.internal.report.HtmlPage("sweep", "", "")
                    .withSweep(List.of("team", "name"), List.of("speedup"), rows)
                    .write(out);
        }
        Page page = chromium.open(folder.resolve("page.html"), complaints);
        assertThat(text(page, ".chart")).contains("the first 12 of 150000 series");
        page.selectOption("#along", "name");
        assertThat(text(page, ".chart")).contains("(4) team 3");
    }

    @Test
    void aFailureIsTheLastStepAndAHeldWriterStillWaits() throws IOException {
        Files.writeString(folder.resolve("Held.java"), """
        import dev.fourlink.csp.*;
        class Held {
            static Network network() {
                var net = new Network("held");
                IntChan line = net.intChannel("line");
                net.process("from", io -> { var out = io.out(line); return () -> out.write(1); });
                net.process("to", io -> { var in = io.in(line); return () -> { in.startRead(); throw new IllegalStateException("no"); }; });
                return net;
            }
        }
        """);
        Page page = page("run @Held.java --grid line:2");
        assertThat(text(page, "#words")).isEqualTo("to fails: java.lang.IllegalStateException: no");
        assertThat(text(page, "#states")).contains("fromwaits to write on line", "tohas failed");
        assertThat(text(page, "#network .stuck .name")).isEqualTo("to");
    }

    @Test
    void namesAppearAsTyped() throws IOException {
        List<String> names = List.of("</script><b>x", "'q' \"r\" &amp;", "<!--<script>", "очередь 列");
        Files.writeString(folder.resolve("odd.yaml"), """
                name: <i>odd</i>
                until: 5
                nodes:
                  '</script><b>x': {service: 1, jobs: 2, to: "'q' \\"r\\" &amp;"}
                  "'q' \\"r\\" &amp;": {service: 1, to: '<!--<script>'}
                  '<!--<script>': {service: 1, to: очередь 列}
                  очередь 列: {service: 1, to: '</script><b>x'}
                """);
        Page page = page("simulate @odd.yaml --protocol null-message --grid line:2");
        assertThat(page.title()).startsWith("<i>odd</i>");
        assertThat(page.locator("#network .name").allTextContents()).isEqualTo(names);
        assertThat(text(page, ".chart")).contains(names);
        assertThat(page.locator("b, i").count()).isZero();
    }

    @Test
    void aLongRunGivesASmallPageWithExactTotalsAndTheWindowAskedFor() throws IOException {
        Files.writeString(folder.resolve("Long.java"), """
                import dev.fourlink.csp.*;
                class Long {
                    static Network network() {
                        var net = new Network("long");
                        IntChan line = net.intChannel("line");
                        net.process("from", io -> { var out = io.out(line); return () -> { for (int i = 0; i < 400_000; i++) out.write(i); }; });
                        net.process("to", io -> { var in = io.in(line); return () -> { for (int i = 0; i < 400_000; i++) in.read(); }; });
                        return net;
                    }
                }
                """);
        Page page = page("run @Long.java --grid line:2 --window 1s..2s");
        assertThat(Files.size(folder.resolve("page.html"))).isLessThan(10_000_000);
        assertThat(text(page, "#window")).contains("Totals and loads are exact", "--window");
        assertThat(text(page, "#place")).contains("at 1.0000");
        assertThat(text(page, "#states")).contains("from", "to");
        page.locator(".channel").press("Enter");
        assertThat(text(page, "#selection")).contains("400,000 job");
    }
}

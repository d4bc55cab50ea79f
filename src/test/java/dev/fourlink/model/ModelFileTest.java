package dev.fourlink.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("shop.yaml"), text);
    }

    private static String digest(Model model) {
        return Simulation.of(model).run().digest();
    }

    @Test
    void aFileAndTheBuilderSayTheSame() throws IOException {
        Model read = Model.read(file("""
                until: 200
                warmup: 10
                seed: 5
                nodes:
                  parts: {type: source, every: {dist: erlang, k: 2, mean: 1}, limit: 90, class: part, to: gate}
                  frames: {type: source, at: [9, 1, 4.5], class: frame, to: gate}
                  gate: {type: join, jobs: {part: 2}, to: kit}
                  kit: {type: match, needs: {part: 2, frame: 1}, routes: {frame: copy}, to: {sequence: [oven, done]}}
                  copy: {type: split, to: [oven, paint]}
                  oven: {service: {dist: exponential, rate: 4, shift: 0.1}, servers: 2, work: 1.5us, to: pair}
                  paint: {service: {dist: uniform, min: 0, max: 2, floor: 1}, servers: infinite, to: pair}
                  pair: {type: match, to: sort}
                  sort: {type: fork, to: {done: 1/4, exit: 0.75}}
                  done: {type: sink}
                """));
        Model built = Model.builder("shop")
                .until(200)
                .warmup(10)
                .seed(5)
                .node(NodeSpec.source("parts", Distribution.erlang(2, 1))
                        .limit(90)
                        .jobClass("part")
                        .to("gate"))
                .node(NodeSpec.sourceAt("frames", 1, 4.5, 9).jobClass("frame").to("gate"))
                .node(NodeSpec.join("gate").jobs("part", 2).to("kit"))
                .node(NodeSpec.match("kit")
                        .needs("part", 2)
                        .needs("frame", 1)
                        .route("frame", Route.to("copy"))
                        .to(Route.sequence("oven", "done")))
                .node(NodeSpec.split("copy", "oven", "paint"))
                .node(NodeSpec.server("oven", Distribution.exponential(0.25).shift(0.1))
                        .servers(2)
                        .to("pair"))
                .node(NodeSpec.server("paint", Distribution.uniform(0, 2).floor(1))
                        .servers(NodeSpec.INFINITE)
                        .to("pair"))
                .node(NodeSpec.match("pair").to("sort"))
                .node(NodeSpec.fork("sort").to(Route.random(Map.of("done", 0.25, Model.EXIT, 0.75))))
                .node(NodeSpec.sink("done"))
                .build();
        assertThat(read.name()).isEqualTo("shop");
        assertThat(read.nodes().get(5).workPerJob()).isEqualTo(Duration.ofNanos(1500));
        assertThat(Simulation.of(read).run().nodes())
                .isEqualTo(Simulation.of(built).run().nodes());
        assertThat(digest(read)).isEqualTo(digest(built));
    }

    @Test
    void jsonOtherEncodingsAndAnyOrderOfEntriesGiveOneResult() throws IOException {
        String yaml =
                "until: 100\nnodes:\n  no: {service: 1, jobs: 2, to: {no: 0.5, 1: 0.5}}\n  1: {service: 2, to: no}\n";
        String expected = digest(Model.read(file(yaml)));
        assertThat(digest(Model.read(file("""
                {
                \t"nodes": {"1": {"to": "no", "service": "2"},
                \t\t"no": {"Service": 1, "jobs": 2, "to": {"1": 0.5, "no": "1/2"}}},
                \t"until": 1e2
                }""")))).isEqualTo(expected);
        Path windows = Files.writeString(folder.resolve("windows.yaml"), yaml.replace("\n", "\r\n"), UTF_16);
        assertThat(digest(Model.read(windows))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {servce: 1, to: exit}                                   | nodes.q.servce: unknown key 'servce'; did you mean 'service'?
            {service: 1, service: 2, to: exit}                      | 'service' is repeated
            {service: 1}                                            | 'to' is missing
            {to: exit}                                              | 'service' is missing
            {service: 1, to: exti}                                  | nodes.q.to: it sends to an unknown node 'exti'; did you mean 'exit'?
            {service: 1, to: {q: 0.5, exit: 0.4}}                   | sum to 0.9
            {service: 1, to: {q: 1.5, exit: -0.5}}                  | zero or more, not -0.5
            {service: 1, to: {q: 0,5, exit: 0.5}}                   | decimal comma
            {service: 1, to: [q, exit]}                             | only a split
            {service: -1, to: exit}                                 | nodes.q.service: a time must be
            {service: .nan, to: exit}                               | nodes.q.service: expected a finite number
            {service: 1e999, to: exit}                              | nodes.q.service: expected a finite number
            {service: {dist: exponential, rate: 0}, to: exit}       | nodes.q.service.rate: rate must be
            {service: {dist: exponential, mean: 1, rate: 1}, to: q} | exactly one of 'mean' or 'rate'
            {service: {dist: exponentail, mean: 1}, to: q}          | did you mean 'exponential'?
            {service: {dist: uniform, min: 2, max: 1}, to: q}       | must not be above
            {service: exp(1), to: q}                                | such as {dist: exponential, mean: 1}
            {service: 1, servers: 0, to: q}                         | nodes.q.servers: servers must be
            {service: 1, jobs: 2.5, to: q}                          | nodes.q.jobs: expected a whole number
            {service: 1, work: 3, to: q}                            | with a unit
            {service: 0, to: {q: 0.5, exit: 0.5}}                   | no time can pass in the cycle q -> q
            {service: 1, jobs: {a: 1}, routes: {b: q}}              | class 'a' come here but have no route
            {type: sorce, every: 1, to: exit}                       | did you mean 'source'?
            {every: 1, to: exit}                                    | add 'type: source'
            {type: source, every: 0, to: exit}                      | endless jobs
            {type: source, every: 1, to: q}                         | a source takes no jobs
            {type: source, at: none.csv, to: exit}                  | none.csv: cannot be read
            {type: match, jobs: {nut: 1}, needs: {nuts: 1}, to: exit} | did you mean 'nut'?
            {type: sink, to: exit}                                  | unknown key 'to'
            &a {service: *a}                                        | contains it
            """)
    void aBadNodeGetsItsFileLineAndCause(String node, String message) throws IOException {
        Path file = file("until: 10\nnodes:\n  q: " + node + "\n");
        assertThatThrownBy(() -> Model.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("shop.yaml:3: ", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                   | :1: expected a map
            nodes: {}                                            | 'until' is missing
            until: 0\\nnodes: {}                                 | :1: until: until must be
            until: 5\\nnodes: {}                                 | at least one node
            until: 5\\nwarmup: 5\\nnodes: {a: {type: sink}}      | :2: warmup: warmup (5) must be less
            until: 5\\nnodes:\\n\\ta: {type: sink}               | :3: not valid YAML: a tab
            until: 5                                             | :1: a no-break space
            until: 5\\nnodes: {exit: {service: 1, to: exit}}     | always exists
            """)
    void aBadTopLevelGetsItsCause(String text, String message) throws IOException {
        Path file = file(text.translateEscapes());
        assertThatThrownBy(() -> Model.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{a: 0.7, b: 0.2, c: 0.1}", "{a: 0.3333, b: 0.3333, c: 0.3333}", "{a: 0.999, b: 0}"})
    void probabilitiesNearOneAreNormalisedAndLoseNoJob(String route) throws IOException {
        Model model = Model.read(file("until: 30000\nnodes:\n  a: {service: 1, jobs: 5, to: " + route
                + "}\n  b: {service: 1, to: a}\n  c: {service: 1, to: a}\n"));
        assertThat(Simulation.of(model).run().nodes().values().stream()
                        .mapToLong(node -> node.inside())
                        .sum())
                .isEqualTo(5);
    }

    @Test
    void aSettingChangesOneUseOfAnAlias() throws IOException {
        Path file = file("until: 9\nnodes:\n  a.1: &same {service: 1, jobs: 1, to: exit}\n  b: *same\n");
        Model model = Model.read(file, Map.of("nodes.a.1.jobs", "16", "seed", "4"));
        assertThat(model.seed()).isEqualTo(4);
        assertThat(model.nodes().subList(0, 2))
                .extracting(node -> node.initialJobs().get("default"))
                .containsExactly(16, 1);
        assertThatThrownBy(() -> Model.read(file, Map.of("nodes.bb.jobs", "1")))
                .hasMessageContainingAll("nodes.bb.jobs=1", "did you mean 'b'");
        assertThatThrownBy(() -> Model.read(file, Map.of("nodes.b.jbs", "1")))
                .hasMessageContainingAll("nodes.b.jbs=1", "did you mean 'jobs'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1\n2.5\n",
                "time\r\n2.5\r\n\r\n1\r\n",
                "Arrivals on 3 May\nid,Time\n7,1\n8,\"2.5\"\n,\n",
                "id;time\n7;1\n8;2,5\n"
            })
    void arrivalTimesComeFromCsvBesideTheModel(String csv) throws IOException {
        var times = new ArrayList<Double>();
        Simulation.of(timetable(csv))
                .withEvents(event -> times.add(event.time()))
                .run();
        assertThat(times.stream().distinct()).containsExactly(1.0, 2.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1\n2,5\n", "time\n2,5\n", "1\nsoon\n", "1\n-2\n", "time\nNaN\n3\n", "id,time\nTotal,3\n"})
    void aDoubtfulTimeIsRefusedWithItsLine(String csv) {
        assertThatThrownBy(() -> timetable(csv)).hasMessageContaining("times.csv:2: ");
    }

    private Model timetable(String csv) throws IOException {
        Files.writeString(folder.resolve("times.csv"), csv);
        return Model.read(file("until: 9\nnodes:\n  door: {type: source, at: times.csv, to: exit}\n"));
    }

    @Test
    void onlyAServerThatCannotKeepUpDrawsAWarning() throws IOException {
        Path file = file("""
                until: 9
                nodes:
                  door: {type: source, every: 1, to: again}
                  again: {service: 0.6, to: {again: 0.5, after: 0.5}}
                  after: {service: 1.1, to: exit}
                """);
        assertThat(Model.read(file).warnings()).singleElement().asString().contains("'again'");
        assertThat(Model.read(file, Map.of("nodes.again.servers", "2")).warnings())
                .singleElement()
                .asString()
                .contains("'after'");
        assertThat(Model.read(file, Map.of("nodes.door.every", "2")).warnings()).isEmpty();
    }
}

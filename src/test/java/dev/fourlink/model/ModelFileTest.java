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
            {service: {dist: deterministic, value: 1}, to: q}       | 'deterministic'; did you mean 'constant'?
            {service: {dist: Exp, mean: 1}, to: q}                  | did you mean 'exponential'?
            {service: {dist: gauss, mean: 1}, to: q}                | did you mean 'normal'
            {service: {dist: cauchy, mean: 1}, to: q}               | 'cauchy' (known: constant,
            {service: {dist: exponential, lambd: 1}, to: q}         | did you mean 'rate'?
            {service: {dist: uniform, lower: 1, upper: 2}, to: q}   | did you mean 'min'?
            {service: {distribution: exponential, mean: 1}, to: q}  | nodes.q.service: the key 'dist' is missing; write
            {service: exponential, to: q}                           | such as {dist: exponential, mean: 1}
            {service: 1, servers: .inf, to: q}                      | nodes.q.servers: to give every job a server, write 'infinite'
            {service: 1, servers: -1, to: q}                        | write 'infinite'
            {service: 1, number_of_servers: 2, to: q}               | did you mean 'servers'?
            {service: 1, queue_size: 2, to: q}                      | 'capacity' bounds a server's jobs
            {service: 1, to: leave}                                 | did you mean 'exit'?
            {service: 1, to: warehouse}                             | 'warehouse' (known: q, exit)
            {type: delay, service: 1, to: q}                        | 'servers: infinite'
            {type: clone, to: [exit]}                               | did you mean 'split'?
            {type: source, every: 1, limit: inf, to: exit}          | leave out 'limit'
            {type: fork, service: 1, to: exit}                      | for a fork; 'service' is for a node of 'type: server'
            {interarrival: 1, to: exit}                             | 'every' is for a node of 'type: source'
            null                                                    | nodes.q: expected a map of 'key: value' entries, but found null
            {service: null, to: q}                                  | nodes.q.service: expected a single value, but found null
            {service: 1, to: ~}                                     | nodes.q.to: expected the name of a node, but found null
            {service: 1, to: }                                      | nodes.q.to: expected a single value, but found nothing
            {service: 1, to: q, routes: {a: null}}                  | nodes.q.routes.a: expected the name of a node
            {type: split, to: [exit, NULL]}                         | nodes.q.to[1]: expected the name of a node
            {type: source, at: null, to: exit}                      | nodes.q.at: expected a single value, but found null
            {type: source, at: [1, !!null x], to: exit}             | nodes.q.at[1]: expected a single value, but found null
            {type: source, at: [1, 0,5], to: exit}                  | nodes.q.at: '0,5' is ambiguous
            {type: source, every: 0, to: exit}                      | nodes.q.every: 'every' is always 0
            {type: match, jobs: 1, needs: {a: 1}, to: exit}         | nodes.q.needs: no job is of the class
            {type: match, jobs: 1, needs: {default: 0}, to: exit}   | nodes.q.needs.default: the count
            {service: {dist: uniform, min: 1, min: 2}, to: q}       | nodes.q.service.min: the key 'min' is repeated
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
            until: 5\\nnodes:\\n\\ta: {type: sink}               | :3: nodes: not valid YAML: a tab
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

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            customer,time|first,|second,2          # times.csv:2: this row has no time
            customer,time|first,1|second           # times.csv:3: this row has no time
            who,arrival time|first,|second,2       # times.csv:2: this row has no time
            id,time|a,NULL|b,2                     # times.csv:2: this row has no time, only 'NULL'
            NA|2|3                                 # times.csv:1: this row has no time, only 'NA'
            id,time|a,1,5|b,2                      # times.csv:2: 'a,1,5' is ambiguous, as it has more cells
            id;time|a;1|5                          # times.csv:3: this row has no time
            """)
    void aRowWithoutItsTimeIsRefused(String rows, String message) {
        assertThatThrownBy(() -> timetable(rows.replace('|', '\n'))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            time|soon|2                            # times.csv:2: 'soon' is passed over as a row of units
            arrival_time|soon|2                    # times.csv:2: 'soon' is passed over
            1.5s|2|3                               # times.csv:1: '1.5s' is passed over as a title
            Arrivals|O.5|2                         # times.csv:2: 'O.5' is passed over
            1|id,time|a,2                          # times.csv:1: '1' is passed over
            time|1|""|2                            # times.csv:3: this row has no time, and is passed over
            id,time,cost|1,2,3|2.5,7               # times.csv:3: this row has fewer cells than the header, and '7'
            time,time|1,2                          # times.csv:1: several columns
            time,wait|,min|1,2                     # times.csv:2: ',min' is passed over
            who,time|"Anna,1|Bo",2|Cy,3            # times.csv:3: a quoted cell
            """)
    void aRowThatMayBeMisreadDrawsAWarning(String rows, String warning) throws IOException {
        assertThat(timetable(rows.replace('|', '\n')).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V1|1|2",
                "Log|\"\"|Zeit|1|2",
                "id,time|,-|a,1|b,2",
                "Arrivals on 3 May|1|2",
                "Log; 2026|1|2",
                "time|(min)|1|2",
                "time\tnote|1\ta|2\t|"
            })
    void titlesHeadingsAndUnitsLoseNoRow(String rows) throws IOException {
        Model model = timetable(rows.replace('|', '\n'));
        assertThat(Simulation.of(model).run().completed()).isEqualTo(2);
        assertThat(model.warnings()).noneMatch(warning -> warning.contains("passed over"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            shop.json | {"until": 5, "nodes": {"a": {"type": "sink"]}} | shop.json:1: nodes.a: not valid JSON: expected ',' or '}', but got ], at column 44 (while parsing an object
            shop.txt  | {"until": 5, "nodes": {"a                      | not valid JSON
            shop.json | {until: [5}                                    | not valid JSON
            shop.json | // note: a: b                                  | not valid JSON
            shop.json | until: [5}                                     | not valid YAML
            shop.yaml | {until: [5}                                    | not valid YAML
            shop.yaml | <?xml version="1.0"?><archive/>                | is XML
            """)
    void aSyntaxErrorNamesTheFilesRealFormat(String name, String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        assertThatThrownBy(() -> Model.read(file)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@",
                "until: @",
                "until: |\n  one\n  two",
                "until: *@",
                "until: !@!a 1",
                "{until: 1, nodes: {? @ : {service: 1, to: @x}}}",
                "{until: 1, nodes: {? @ : {service: 0, to: @}}}",
                "{until: 1, nodes: {a: {type: @}}}",
                "{until: 1, nodes: {a: {type: sink, work: @}}}",
                "{until: 1, nodes: {a: {type: source, at: @, to: exit}}}",
                "{until: 1, nodes: {a: {type: source, at: wide.csv, to: exit}}}"
            })
    void anErrorQuotesAtMostALine(String text) throws IOException {
        Files.writeString(folder.resolve("wide.csv"), "1,".repeat(100_000));
        Path file = file(text.replace("@", "w".repeat(9000)));
        assertThatThrownBy(() -> Model.read(file))
                .isInstanceOf(BadInputException.class)
                .message()
                .hasLineCount(1)
                .hasSizeLessThan(500 + 2 * file.toString().length());
    }

    @Test
    void aNullInASettingIsRefusedOrWarnedOf() throws IOException {
        Path file = file("until: 9\nnodes: {a: {service: 1, jobs: 1, to: a}}");
        assertThatThrownBy(() -> Model.read(file, Map.of("nodes.a.jobs", "null")))
                .hasMessageContainingAll("setting nodes.a.jobs=null", "found null");
        assertThat(Model.read(file, Map.of("name", "~")).warnings())
                .singleElement()
                .asString()
                .contains("name=~");
    }

    @Test
    void aliasesCannotNestValuesPastTheLimit() throws IOException {
        var text = new StringBuilder("a0: &a0 {}\n");
        for (int n = 0; n < 4000; n++) {
            text.append("a%d: &a%d [*a%d]\n".formatted(n + 1, n + 1, n));
        }
        Path file = file(text + "<<: *a4000");
        assertThatThrownBy(() -> Model.read(file)).hasMessageContaining("nested too deeply");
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

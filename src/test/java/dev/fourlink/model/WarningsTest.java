package dev.fourlink.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can never take effect, or strands or doubles jobs, draws a warning; and nothing else does. */
class WarningsTest {
    private static final String DOOR = "door: {type: source, every: 1, to: a};";

    private static List<String> warnings(Path folder, String nodes) throws IOException {
        String text = "until: 10\nnodes:\n  " + nodes.replace("DOOR", DOOR).replaceAll("; *", "\n  ");
        return Model.read(Files.writeString(folder.resolve("shop.yaml"), text)).warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a: {service: 1, to: a}                                         | the model never has a job; add
            DOOR a: {type: sink}; b: {service: 1, to: c}; c: {type: sink}  | no job can ever come to 'b', 'c'; route
            DOOR a: {service: 0.5, to: {exit: 1, a: 0}}                    | probability 0, to 'a'
            DOOR a: {type: fork, to: exit, routes: {defualt: exit}}        | did you mean 'default'?
            DOOR a: {type: fork, to: exit, routes: {gold: exit}}           | (the classes are 'default')
            DOOR a: {type: fork, to: exit, routes: {b: exit}}; b: {type: join, jobs: {b: 1}, to: exit} | no job of that class can come there
            a: {type: source, at: [1, 10, 11, 12.5], to: exit}             | never makes 2 of its jobs
            a: {type: source, at: [], to: exit}                            | its 'at' is empty
            a: {type: source, at: [1], limit: 2, to: exit}                 | lists only 1
            a: {type: source, every: 1, limit: 0, to: exit}                | its 'limit' is 0
            a: {type: source, every: 0.1, limit: 101, to: exit}            | at most 100 jobs
            a: {type: source, every: 11, to: exit}                         | the first comes at 11
            a: {service: 11, jobs: 1, to: exit}                            | ends no service
            a: {service: {dist: uniform, min: 2, max: 3, floor: 1}, jobs: 1, to: a} | no time is below
            a: {service: {dist: uniform, min: 2, max: 3, floor: 4}, jobs: 1, to: a} | no time is above
            a: {service: {dist: empirical, values: [1, 2], weights: [1, 0]}, jobs: 1, to: a} | a value whose chance is 0
            DOOR a: {service: 1, servers: infinite, to: a}                 | the loop a -> a and can never leave
            DOOR a: {type: match, to: exit}                                | no copy from a split can come to it
            DOOR a: {type: split, to: [m, m]}; m: {type: match, to: n}; n: {type: match, to: exit} | match 'n' never holds a job
            DOOR a: {type: split, to: [m]}; m: {type: match, to: exit}     | has one target
            DOOR a: {type: split, to: [exit, exit]}                        | completes more than once; put a node of 'type: match' before 'exit'
            DOOR a: {type: split, to: [b, exit]}; b: {type: sink}          | send them all to one node of 'type: match'
            DOOR a: {type: split, to: [m, m]}; m: {type: match, needs: {default: 2}, to: exit} | only if it has no 'needs'
            a: {service: 1, jobs: 1, to: s}; s: {type: split, to: [a, a]}  | a copy can come back to the split
            DOOR a: {type: split, to: [m, exit]}; m: {type: match, to: exit} | the one sent to 'exit' can leave the system
            DOOR a: {type: split, to: [b, m]}; b: {type: fork, to: {m: 0.9, exit: 0.1}}; m: {type: match, to: exit} | the one sent to 'b' can leave
            DOOR a: {type: split, to: [m, n]}; m: {type: match, to: exit}; n: {type: match, to: exit} | can go to match 'n' instead
            DOOR a: {type: split, to: [b, b]}; b: {type: fork, to: {m: 0.5, n: 0.5}}; m: {type: match, to: exit}; n: {type: match, to: exit} | route every copy to that one match
            a: {type: split, jobs: 1, to: [b, m]}; b: {service: 1, to: b}; m: {type: match, to: exit} | can go round a loop
            DOOR a: {type: split, to: [b, m]}; b: {service: 0.1, to: {m: 0.9, a: 0.1}}; m: {type: match, to: exit} | a copy can come back to the split
            DOOR a: {type: split, to: [b, b]}; b: {type: split, to: [m, m]}; m: {type: match, to: exit} | give each split a match of its own
            DOOR a: {type: match, needs: {default: 1}, to: exit}           | one job is a whole set
            DOOR a: {type: match, needs: {default: 1, b: 1}, to: exit}; b: {type: join, jobs: {b: 1}, to: exit} | class 'b', and none can come to it
            DOOR a: {type: match, needs: {b: 2}, to: exit}; b: {type: join, jobs: {b: 2}, to: exit} | no class that it needs can come
            a: {type: match, needs: {b: 3}, jobs: {b: 2}, to: exit}        | the model has only 2
            DOOR a: {type: match, needs: {default: 1, b: 1}, to: exit}; b: {type: source, class: b, every: 2, to: a} | ever more jobs of class 'default'
            DOOR a: {type: fork, routes: {}, to: exit}                     | shop.yaml:4: nodes.a.routes: this names no class
            a: {type: source, every: 1, class: null, to: exit}             | shop.yaml:3: nodes.a.class: this null is taken as the name 'null'
            a: {type: source, every: 1, class: ~, to: exit}                | nodes.a.class: this null
            a: {type: source, every: 1, to: null}; null: {type: sink}      | nodes.a.to: this null
            """)
    void oneMistakeDrawsOneWarningWithItsRemedy(String nodes, String warning, @TempDir Path folder) throws IOException {
        assertThat(warnings(folder, nodes)).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a default route that is only a fallback | DOOR a: {type: fork, to: exit, routes: {default: b}}; b: {type: sink}
            times and a limit that just fit | a: {type: source, at: [10], limit: 1, to: exit}; b: {type: source, every: 0.1, limit: 100, to: exit}
            late times that a limit cuts off | a: {type: source, at: [1, 99], limit: 1, to: exit}
            a source that fills a closed loop | door: {type: source, every: 1, limit: 3, to: a}; a: {service: 1, to: a}
            a quoted null | a: {type: source, every: 1, class: 'null', to: 'null'}; null: {type: sink}
            nested splits | DOOR a: {type: split, to: [b, n]}; b: {type: split, to: [m, m]}; m: {type: match, to: n}; n: {type: match, to: exit}
            a match that serves both depths | a: {type: split, jobs: 1, to: [b, b]}; b: {type: split, to: [m, m]}; m: {type: match, to: c}; c: {service: 1, to: m}
            rework within a branch | DOOR a: {type: split, to: [b, m]}; b: {service: 0.1, to: {b: 0.5, m: 0.5}}; m: {type: match, to: exit}
            a split in a closed loop | a: {type: split, jobs: 2, to: [b, m]}; b: {service: 1, to: m}; m: {type: match, to: c}; c: {service: 1, to: a}
            two splits with one match | DOOR a: {type: fork, to: {s: 0.5, t: 0.5}}; s: {type: split, to: [m, m]}; t: {type: split, to: [m, m, m]}; m: {type: match, to: exit}
            a match for each class | a: {type: split, jobs: {x: 1, y: 1}, to: [b, b]}; b: {service: 1, routes: {x: m, y: n}}; m: {type: match, to: exit}; n: {type: match, to: exit}
            branches that take turns in step | DOOR a: {type: split, to: [b, c]}; b: {type: fork, to: {sequence: [m, n]}}; c: {type: fork, to: {sequence: [m, n]}}; m: {type: match, to: exit}; n: {type: match, to: exit}
            sources in proportion | DOOR a: {type: match, needs: {default: 2, b: 1}, to: exit}; b: {type: source, class: b, every: 2, to: a}
            a pallet that comes round again | DOOR a: {type: match, needs: {default: 1, b: 1}, jobs: {b: 1}, to: c}; c: {service: 0.1, routes: {b: a}, to: exit}
            """)
    void aSoundModelDrawsNone(String what, String nodes, @TempDir Path folder) throws IOException {
        assertThat(warnings(folder, nodes)).as(what).isEmpty();
    }

    @Test
    void norDoOurOwnModels() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(Model.read(file).warnings()).isEmpty());
        }
    }

    @Test
    void aUsersNodeMayMakeAnyClassAndDealWithAnyCopy() {
        Node unknown = (job, context) -> context.discard(job);
        Model model = Model.builder("shop")
                .until(10)
                .node(NodeSpec.custom("maker", () -> unknown).to("sort"))
                .node(NodeSpec.fork("sort").route("gold", Route.to("pair")).to("both"))
                .node(NodeSpec.match("pair").to(Model.EXIT))
                .node(NodeSpec.split("both", Model.EXIT, "maker"))
                .build();
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aMistakeThatIsRepeatedIsCounted() {
        Model.Builder builder = Model.builder("shop").until(1);
        IntStream.range(0, 25)
                .forEach(n -> builder.node(NodeSpec.sourceAt("s" + n, 2).to(Model.EXIT)));
        assertThat(builder.build().warnings()).hasSize(11).last().isEqualTo("and 15 more of that kind");
    }
}

package dev.fourlink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a model file is told when its keys for queues, classes and groups are wrong. */
class QueueKeysTest {
    @TempDir
    Path folder;

    private Model read(String keys, String top) throws IOException {
        return Model.read(Files.writeString(folder.resolve("m.yaml"), """
                until: 100
                nodes:
                  door: {type: source, class: gold, every: 2, to: q}
                  q: {%s}
                %s
                """.formatted(keys, top == null ? "" : top)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            service: 1, to: exit, discipline: fifo                    | | :4: nodes.q.discipline | did you mean 'fcfs'
            service: 1, to: exit, discipline: priority                | | :4: nodes.q | 'priorities' is missing
            service: 1, to: exit, priorities: [gold]                  | | :4: nodes.q.priorities | need 'discipline: priority'
            service: 1, to: exit, discipline: priority, priorities: [a, a] | | nodes.q.priorities | listed twice
            service: 1, to: exit, discipline: ps, servers: 2, weights: {gold: 2} | | nodes.q.weights | one server
            service: 1, to: exit, capacity: 0                         | | nodes.q.capacity | counts the jobs in service
            service: 1, to: exit, capacity: infinite                  | | nodes.q.capacity | leave out 'capacity'
            service: 1, to: exit, capacity: 1, jobs: 2                | | nodes.q.jobs | 2 jobs at time 0
            service: 1, to: exit, when_full: block                    | | nodes.q.when_full | give it a 'capacity'
            service: 1, to: exit, when_full: drop                     | | nodes.q.when_full | give it a 'capacity'
            service: 1, to: exit, capacity: 1, when_full: bas         | | nodes.q.when_full | did you mean 'block'
            services: {tin: 1}, to: exit                              | | nodes.q.services | 'gold' come here but have no service
            service: 1, becomes: {gold: tin}, routes: {gold: exit}    | | nodes.q.routes | 'tin' leave here but have no route
            service: 1, to: exit, becomes: {gold: {a: 0.5, b: 0.6}}   | | nodes.q.becomes.gold | sum to 1.1
            service: 1, to: {shortest: [q, exit]}                     | | nodes.q.to.shortest[1] | list only servers
            service: 1, services: {gold: 0}, to: q                    | | nodes.q | q -> q for jobs of class 'gold'
            service: 1, to: {shortest: [q, q]}                        | | nodes.q.to | listed twice
            type: transfer, to: exit, capacity: 2                     | | nodes.q.capacity | 'type: server'
            type: split, to: [exit], copies: 1.5                      | | nodes.q.copies | whole number
            type: split, to: [exit], copies: {dist: exponential, mean: 2} | | nodes.q.copies | whole number
            type: split, to: [exit], copies: {exot: 2}                | | nodes.q.copies.exot | did you mean 'exit'
            type: match, to: exit, first: 1, needs: {gold: 2}         | | nodes.q.first | only one of them
            service: {dist: pareto, shape: 1, scale: 1}, to: exit     | | nodes.q.service | mean is infinite
            service: {dist: coxian, means: [1, 2], continue: [1, 1]}, to: exit | | nodes.q.service | each phase but the last
            service: 1, to: exit | "  s: {type: source, rates: {0: 1, 5: 2}, period: 5, to: q}" | :5: nodes.s.period | above the last time
            service: 1, to: exit | "  s: {type: source, every: 1, period: 5, to: q}" | nodes.s.period | no 'rates' to repeat
            service: 1, to: exit | "  s: {type: source, rates: {1: 1, 1.0: 2}, to: q}" | nodes.s.rates.1.0 | already has a rate
            service: 1, to: exit | "  s: {type: source, rates: {0: -1}, to: q}" | nodes.s.rates.0 | zero or more
            service: 1, to: exit | groups: {g: {nodes: [qq], capacity: 1}}   | :5: groups.g | unknown node 'qq'
            service: 1, to: exit | groups: {g: {nodes: [door], capacity: 1}} | groups.g | cannot hold a source
            service: 1, to: exit | groups: {q: {nodes: [q], capacity: 1}}    | groups.q | has this name
            service: 1, to: exit | resolution: 0                             | :5: resolution | above zero
            service: 1, to: exit | resolution: 1e-14                         | :5: resolution | too fine
            """)
    void aMistakeIsRefusedWithItsPlaceAndCause(String keys, String top, String place, String cause) {
        assertThatThrownBy(() -> read(keys, top))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            service: 1, services: {glod: 1}, to: exit               | did you mean 'gold'
            service: 1, becomes: {glod: tin}, to: exit              | in 'becomes' that no job ever has
            service: 1, capacity: 2, servers: 3, to: exit           | never uses all its servers
            service: 1, discipline: ps, patience: 1, to: exit       | no job ever waits
            service: 1, capacity: 2, when_full: block, to: exit     | a source cannot be blocked
            service: 1, services: {gold: 4}, to: exit               | at a rate of 0.5, and it can serve at most 0.25
            """)
    void whatCannotTakeEffectDrawsOneWarning(String keys, String warning) throws IOException {
        assertThat(read(keys, "").warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service: 4, capacity: 3, to: exit",
                "service: 4, patience: 3, to: q",
                "service: 4, services: {gold: 1}, to: exit"
            })
    void aQueueThatCannotGrowWithoutBoundDrawsNoWarning(String keys) throws IOException {
        assertThat(read(keys, "").warnings()).isEmpty();
    }

    @Test
    void aUsersNodeCannotBeBlocked() {
        Model.Builder builder = Model.builder("m")
                .until(1)
                .node(NodeSpec.custom("mine", () -> (job, context) -> context.send(job))
                        .to("q"))
                .node(NodeSpec.server("q", Distribution.constant(1))
                        .capacity(1)
                        .blockWhenFull()
                        .to("mine"));

        assertThatThrownBy(builder::build).hasMessageContainingAll("'mine'", "put a transfer between them");
    }
}

package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models with queues and limits, whose events are worked out by hand. */
class QueueSemanticsTest {
    @TempDir
    Path folder;

    private Model model(String nodes) {
        return Models.read(folder, "until: 100\nnodes:\n" + nodes.indent(2));
    }

    private static Result run(Model model) {
        return Simulation.of(model).run();
    }

    /** Each as {@code job@time}. */
    private static String departures(Model model, String node) {
        return Models.events(model, node, JobEvent.Kind.DEPART).stream()
                .map(event -> event.job() + "@" + Quantities.plain(event.time()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            discipline: fcfs                                | 1@4 3@8 2@10
            discipline: lcfs                                | 1@4 2@6 3@10
            discipline: priority, priorities: [gold]        | 1@4 2@6 3@10
            discipline: priority, priorities: [[gold, tin]] | 1@4 3@8 2@10
            discipline: preemptive, priorities: [gold, tin] | 2@4 1@6 3@10
            discipline: ps                                  | 2@8 1@9 3@10
            discipline: ps, servers: 2                      | 1@5 2@5 3@6
            discipline: ps, weights: {gold: 2}              | 2@6 1@9 3@10
            capacity: 2                                     | 1@4 3@8
            patience: 3                                     | 1@4 3@8
            patience: 2.5                                   | 1@4 2@6
            """)
    void threeJobsLeaveAsTheirDisciplineSays(String keys, String expected) {
        Model model = model("""
                a: {type: source, class: tin, at: [0, 1], to: q}
                b: {type: source, class: gold, at: [2], to: q}
                q: {service: 4, services: {gold: 2}, to: exit, %s}
                """.formatted(keys));

        assertThat(departures(model, "q")).isEqualTo(expected);
    }

    @Test
    void aPlaceThatIsFreedAtAnInstantIsThereForAJobThatComesThen() {
        Result result = run(model("""
                a: {type: source, every: 1, to: b}
                b: {service: 1, capacity: 1, to: c}
                c: {service: 1, capacity: 1, when_full: block, to: z}
                z: {service: 1, capacity: 1, when_full: block, to: exit}
                """));

        assertThat(result.system().dropped()).isZero();
        assertThat(result.completed()).isEqualTo(97);
        assertThat(result.figures("b").blocked()).hasValue(0);
    }

    @Test
    void aBlockedJobKeepsItsServerAndTheLongestBlockedGoesFirst() {
        Model model = model("""
                a: {service: 2, jobs: 2, to: slow}
                b: {service: 1, jobs: 1, to: slow}
                slow: {service: 10, jobs: 1, capacity: 1, when_full: block, to: exit}
                """);

        Result result = run(model);

        assertThat(departures(model, "b")).isEqualTo("2@10");
        assertThat(departures(model, "a")).isEqualTo("1@20 4@30");
        assertThat(result.figures("a").blocked()).hasValue(0.26);
        assertThat(Models.node(result, "a").utilization()).hasValue(0.04);
        assertThat(result.blockingDeadlocks()).isEmpty();
        assertThat(result.drained()).isTrue();
    }

    @Test
    void fullQueuesThatBlockEachOtherAreNamedWithTheTimeAndTheRestGoesOn() {
        Result result = run(model("""
                a: {service: 1, jobs: 1, capacity: 1, when_full: block, to: b}
                b: {service: 2, jobs: 2, servers: 2, capacity: 2, when_full: block, to: c}
                c: {service: 3, jobs: 1, capacity: 1, when_full: block, to: a}
                clock: {service: 1, jobs: 1, to: clock}
                """));

        assertThat(result.blockingDeadlocks()).containsExactly(new BlockingDeadlock(3, List.of("a", "b", "c")));
        assertThat(result.blockingDeadlocks().getFirst())
                .hasToString("full queues block each other for ever from time 3, in the cycle a -> b -> c -> a");
        assertThat(Models.node(result, "clock").departed()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"patience: 5, to: b", "servers: 2, services: {gold: 5}, routes: {gold: exit}, to: b"})
    void aCycleFromWhichAJobCanStillLeaveIsNoDeadlock(String keys) {
        Result result = run(model("""
                a: {service: 1, jobs: {default: 1, gold: 1}, capacity: 2, when_full: block, %s}
                b: {service: 1, jobs: 1, capacity: 1, when_full: block, to: a}
                """.formatted(keys)));

        assertThat(result.blockingDeadlocks()).isEmpty();
        assertThat(Models.node(result, "b").departed()).isGreaterThan(40);
    }

    @Test
    void jobsThatComeTogetherSeeEachOtherInTheShortestQueue() {
        Result result = run(model("""
                burst: {type: source, at: [1, 1, 1, 1, 1, 1, 1], to: {shortest: [a, b, c]}}
                a: {service: 200, jobs: 2, to: exit}
                b: {service: 200, to: exit}
                c: {service: 200, to: exit}
                """));

        assertThat(Stream.of("a", "b", "c")
                        .map(node -> Models.node(result, node).inside()))
                .containsOnly(3L);
    }

    @Test
    void theShortestQueueIsChosenAfterTheServicesThatEndAtThatInstant() {
        Result result = run(model("""
                a: {type: source, every: 1, to: {shortest: [b, c]}}
                b: {service: 1, to: exit}
                c: {service: 1000, jobs: 1, to: exit}
                """));

        assertThat(Models.node(result, "b").arrived()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            capacity: 2                   | 1@5 2@8
            capacity: 2, when_full: block | 1@5 2@8 3@11 4@14
            capacity: 1, when_full: block | 1@5 2@10 3@15 4@20
            capacity: 1, classes: [gold]  | 1@5 2@8 3@11 4@14
            """)
    void aGroupLimitsTheJobsInAllItsNodes(String keys, String expected) {
        Model model = Models.read(folder, """
                until: 100
                nodes:
                  hall: {type: transfer, jobs: 4, to: a}
                  a: {service: 2, to: b}
                  b: {service: 3, to: exit}
                groups:
                  shop: {nodes: [a, b], %s}
                """.formatted(keys));

        assertThat(departures(model, "b")).isEqualTo(expected);
    }

    @Test
    void aJobIsRoutedInItsNewClassAndItsVisitCountsInTheOld() {
        Result result = run(model("""
                q: {services: {raw: 1, baked: 5}, jobs: {raw: 1}, becomes: {raw: baked, baked: sold}, to: q, routes: {sold: exit}}
                """));

        assertThat(result.figures("q").classes().keySet()).containsExactly("baked", "raw");
        assertThat(result.figures("q").classes().get("baked").statistics().meanResponse())
                .hasValue(5);
        assertThat(result.system().classes().get("sold").meanResponse()).hasValue(6);
        assertThat(result.model().warnings()).isEmpty();
    }

    @Test
    void aMatchGoesOnAfterTheFirstCopiesEvenIfTheLastAreFromAnEarlierLap() {
        Model model = model("""
                ask: {type: split, jobs: 1, to: [near, far], copies: {near: 2}}
                near: {service: 1, to: agree}
                far: {service: 7, servers: infinite, to: agree}
                agree: {type: match, first: 2, to: ask}
                """);

        assertThat(departures(model, "agree")).startsWith("1@2 1@4 1@6 1@8 1@10 1@12");
        assertThat(run(model).dropped("agree")).isEqualTo(47);
    }

    @Test
    void aJobOfWhichNoCopyIsDrawnIsDropped() {
        Result result = run(model("""
                s: {type: split, jobs: 3, to: [m], copies: {dist: sequence, values: [2, 0, 3]}}
                m: {type: match, to: exit}
                """));

        assertThat(List.of(Models.node(result, "m").arrived(), result.dropped("s"), result.completed()))
                .containsExactly(5L, 1L, 2L);
    }

    @Test
    void aResolutionKeepsASourcesRateAndNeverMakesAServiceInstant() {
        Model model = Models.read(folder, """
                until: 0.55
                resolution: 0.1
                nodes:
                  door: {type: source, every: 0.04, limit: 5, to: q}
                  q: {service: 0.01, to: exit}
                """);

        assertThat(departures(model, "door")).isEqualTo("1@0 2@0.1 3@0.1 4@0.2 5@0.2");
        assertThat(departures(model, "q")).isEqualTo("1@0.1 2@0.2 3@0.3 4@0.4 5@0.5");
    }

    @Test
    void serviceTimesAreReplayedFromAFile() throws IOException {
        Files.writeString(folder.resolve("times.csv"), "id,time\n1,3\n2,0.5\n");

        assertThat(departures(model("q: {service: {dist: sequence, values: times.csv}, jobs: 3, to: exit}"), "q"))
                .isEqualTo("1@3 2@3.5 3@6.5");
    }

    @Test
    void startsAndLossesComeInOneOrderWithArrivalsAndDepartures() {
        var log = new ArrayList<String>();

        Result result = Simulation.of(model("""
                        door: {type: source, at: [0, 1, 2], to: q}
                        q: {service: 4, capacity: 2, patience: 2, to: exit}
                        """))
                .withEvents(
                        event -> log.add(event.node() + " " + event.kind() + " " + event.job() + "@" + event.time()))
                .withQueueEvents(
                        event -> log.add(event.node() + " " + event.kind() + " " + event.job() + "@" + event.time()))
                .run();

        assertThat(log)
                .filteredOn(line -> line.startsWith("q "))
                .containsExactly(
                        "q ARRIVE 1@0.0",
                        "q START 1@0.0",
                        "q ARRIVE 2@1.0",
                        "q ARRIVE 3@2.0",
                        "q DROP 3@2.0",
                        "q ABANDON 2@3.0",
                        "q DEPART 1@4.0");
        assertThat(Models.node(result, "q").meanNumber()).isEqualTo(0.06);
    }

    @Test
    void aPatienceThatWasNeverNeededDoesNotKeepARunFromDraining() {
        assertThat(run(model("q: {service: 1, jobs: 2, patience: 500, to: exit}"))
                        .drained())
                .isTrue();
        assertThat(run(model("q: {service: 500, jobs: 2, discipline: ps, to: exit}"))
                        .drained())
                .isFalse();
    }

    @Test
    void percentilesOfAFewTimesAreThoseTimes() {
        Model model = model("q: {service: 1, jobs: 100, to: exit}").toBuilder()
                .percentiles(true)
                .build();

        NodeFigures q = run(model).figures("q");

        assertThat(DoubleStream.of(0, 50, 95, 99, 100)
                        .map(q.responsePercentiles().orElseThrow()::at))
                .containsExactly(1.0, 50.0, 95.0, 99.0, 100.0);
        assertThat(q.waitPercentiles().orElseThrow().at(1)).isZero();
        assertThat(run(model.toBuilder().percentiles(false).build())
                        .figures("q")
                        .waitPercentiles())
                .isEmpty();
    }
}

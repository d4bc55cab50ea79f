package dev.fourlink.jqwik;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.Processes;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.check.Schedule;
import dev.fourlink.check.Verdict;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.jqwik.PlacementFormat;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.constraints.IntRange;

class NetworkArbitrariesTest {
    @Property(seed = "18")
    void everyGridFitsItsLimit(@ForAll @IntRange(min = 1, max = 1024) int most, @ForAll Random random) {
        Grid grid = NetworkArbitraries.grids(most).generator(1000).next(random).value();
        assertThat(grid.processors()).isBetween(1, most);
    }

    @Example
    void gridsComeInEveryShape() {
        assertThat(NetworkArbitraries.grids().generator(1000).stream(new Random(18))
                        .limit(500)
                        .map(grid -> grid.value().toString().replaceFirst(":.*", ""))
                        .distinct())
                .containsExactlyInAnyOrder("single", "line", "ring", "mesh", "torus", "tree", "hypercube", "switch");
    }

    @Example
    void aGridShrinksToTheShortestLineThatFails() {
        assertThat(shrunk(NetworkArbitraries.grids(), grid -> grid.processors() >= 3))
                .hasToString("line:3");
    }

    @Example
    void aPlacementShrinksToMoveOnlyWhatItMust() {
        Placement apart = shrunk(
                NetworkArbitraries.placements(List.of("a", "b", "c"), Grid.ring(5)),
                placement -> placement.named().get("b") > 0);
        assertThat(apart.named()).isEqualTo(Map.of("a", 0, "b", 1, "c", 0));
        assertThat(new PlacementFormat().report(apart)).isEqualTo(apart.named());
        assertThat(new PlacementFormat().report(Placement.random(7))).isEqualTo("random, seed 7");
    }

    @Example
    void aScheduleShrinksToTheOneChoiceThatDeadlocks() {
        Schedule fatal = shrunk(
                NetworkArbitraries.schedules(), schedule -> check(schedule).verdict() == Verdict.DEADLOCK);
        assertThat(fatal.choices()).containsExactly(1);
        assertThat(check(Schedule.of(List.of())).verdict()).isEqualTo(Verdict.NOT_FOUND);
        Checker.standard()
                .withReplay(check(fatal).replayToken().orElseThrow())
                .check(race())
                .assertDeadlock();
    }

    @Example
    void anEndlessNetworkIsStoppedAfterItsSchedule() {
        var net = new Network("endless");
        net.process("clock", _ -> () -> {
            while (true) {
                new Timer().sleep(Duration.ofMillis(1));
            }
        });
        assertThat(Checker.standard()
                        .withSchedule(Schedule.of(List.of(3)))
                        .check(net)
                        .toString())
                .contains("not-found, after 1 schedule.");
    }

    @Example
    void whatIsOutOfRangeIsRefused() {
        assertThatThrownBy(() -> Schedule.of(List.of(0, -2)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("step 2 is -2");
        assertThatThrownBy(() -> NetworkArbitraries.grids(0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not 0");
    }

    private static CheckResult check(Schedule schedule) {
        return Checker.standard().withSchedule(schedule).check(race());
    }

    /** The reader stops unless the first writer comes first. */
    private static Network race() {
        var net = new Network("race");
        Chan<Integer> line = net.channel("line", ChanOptions.rendezvous().sharedWriters());
        for (int writer : List.of(0, 1)) {
            net.process("writer " + writer, Processes.writing(line, out -> out.write(writer)));
        }
        net.process("reader", Processes.reading(line, in -> {
            if (in.read() == 0) {
                in.read();
            }
        }));
        return net;
    }

    /** Takes any smaller value that still fails, until there is none. */
    private static <T> T shrunk(Arbitrary<T> arbitrary, Predicate<T> fails) {
        Optional<Shrinkable<T>> smaller = arbitrary.generator(1000).stream(new Random(18))
                .limit(1000)
                .filter(value -> fails.test(value.value()))
                .skip(3)
                .findFirst();
        Shrinkable<T> least;
        do {
            least = smaller.orElseThrow();
            Shrinkable<T> present = least;
            smaller = least.shrink()
                    .filter(value -> value.distance().compareTo(present.distance()) < 0 && fails.test(value.value()))
                    .findFirst();
        } while (smaller.isPresent());
        return least.value();
    }
}

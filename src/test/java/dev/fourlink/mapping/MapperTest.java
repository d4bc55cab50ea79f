package dev.fourlink.mapping;

import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.Processes;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.ProcessSpec;
import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.grid.Placement;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each search has a budget that it cannot reach, so that nothing here depends on this computer's speed. */
class MapperTest {
    private static final Duration AMPLE = Duration.ofSeconds(50);

    private final List<ProcessSpec> stages = new ArrayList<>();

    @TempDir
    Path folder;

    private static Mapper on(Grid grid) {
        return Mapper.on(grid, Chip.T414).withBudget(AMPLE);
    }

    /** Stages in a ring, each of which works for its microseconds on every token that passes. */
    private Network ring(int tokens, int... work) {
        var net = new Network("ring");
        List<Chan<long[]>> channels = IntStream.range(0, work.length)
                .mapToObj(i -> net.<long[]>channel("c" + i, ChanOptions.buffered(tokens)))
                .toList();
        IntStream.range(0, work.length)
                .forEach(i -> stages.add(net.process(
                        "s" + i, Processes.between(channels.get(i), channels.get((i + 1) % work.length), (in, out) -> {
                            for (int pass = 0; pass < 40; pass++) {
                                long[] token = i == 0 && pass < tokens ? new long[16] : in.read();
                                Cpu.work(Duration.ofNanos(1000L * work[i]));
                                out.write(token);
                            }
                        }))));
        return net;
    }

    private static Outcome rival(Mapping mapping, String name) {
        return mapping.rivals().stream()
                .filter(rival -> rival.name().equals(name))
                .findFirst()
                .flatMap(Mapping.Rival::outcome)
                .orElseThrow();
    }

    @Test
    void aRingWithOneTokenBelongsOnOneProcessor() {
        assertThat(Set.copyOf(on(Grid.ring(6))
                        .map(ring(1, 9, 9, 9, 9, 9, 9))
                        .placement()
                        .named()
                        .values()))
                .hasSize(1);
    }

    @Test
    void unevenLoadsAreBalancedAndEveryTimeIsThatOfARealRun() {
        Network net = ring(12, 6000, 2000, 2000, 2000, 3000, 3000);
        Mapping best = on(Grid.line(3)).map(net);
        assertThat(best.outcome().usage().orElseThrow().isr2()).isEqualTo(3);
        assertThat(best.machine().run(net).elapsed())
                .isEqualTo(best.outcome().elapsed())
                .isLessThan(rival(best, "auto").elapsed());
        assertThat(Stream.of("block", "round-robin", "random", "auto"))
                .allSatisfy(name -> assertThat(rival(best, name).elapsed())
                        .isEqualTo(Machine.virtual(Grid.line(3), Chip.T414)
                                .withPlacement(Placement.parse(name, 1))
                                .run(net)
                                .elapsed()));
    }

    @Test
    void pinsAndNeighboursHoldInEveryPlacementTried() {
        Network net = ring(6, 900, 900, 900, 900, 900, 900);
        stages.get(0).on(3);
        stages.get(4).beside(stages.get(1));
        Mapping best =
                on(Grid.mesh(2, 2)).withPins(Placement.of(Map.of("s2", 3))).map(net);
        assertThat(Stream.concat(
                        Stream.of(best.outcome()), best.rivals().stream().flatMap(rival -> rival.outcome().stream())))
                .hasSize(5)
                .allSatisfy(outcome -> {
                    List<GridUsage.ProcessorLoad> processors =
                            outcome.usage().orElseThrow().processors();
                    assertThat(processors.get(3).processes()).contains("s0", "s2");
                    assertThat(processors)
                            .anyMatch(processor -> processor.processes().containsAll(List.of("s1", "s4")));
                });
    }

    @Test
    void underTheDirectRuleTheBestKeepsItAndRivalsThatDoNotSayWhy() {
        Network net = ring(6, 900, 900, 900, 900, 900, 900);
        Mapping best = on(Grid.mesh(2, 3)).withLinks(Links.DIRECT).map(net);
        assertThat(Set.copyOf(best.placement().named().values())).hasSize(6);
        assertThat(best.machine().run(net).usage().orElseThrow().processors())
                .allMatch(processor -> processor.forwarding().isZero());
        assertThat(best.rivals().getFirst().problem())
                .hasValueSatisfying(why -> assertThat(why).contains("direct links"));
    }

    @Test
    void pinsThatNoDirectPlacementSuitsAreRefused() {
        Network net = ring(2, 1, 1);
        stages.get(0).on(0);
        stages.get(1).on(2);
        assertThatThrownBy(() -> on(Grid.line(3)).withLinks(Links.DIRECT).map(net))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not neighbours");
        assertThat(on(Grid.line(3))
                        .withLinks(Links.DIRECT)
                        .withWiring()
                        .map(net)
                        .grid()
                        .distance(0, 2))
                .isOne();
    }

    @Test
    void oneSeedGivesOneResultOnAnyNumberOfCores() {
        Simulation clusters = Simulation.of(Model.read(Path.of("models/clusters-4.yaml"), Map.of("until", "10")));
        Mapper mapper = on(Grid.line(6)).withWiring().withSeed(7);
        Mapping first = clusters.map(mapper.withParallelism(1));
        Mapping second = clusters.map(mapper.withParallelism(3));
        assertThat(List.of(second.placement().toYaml(), second.grid().toYaml(), second.runs()))
                .isEqualTo(List.of(first.placement().toYaml(), first.grid().toYaml(), first.runs()));
    }

    @Test
    void savedFilesGiveTheSameRunWhateverTheNames() throws IOException {
        var net = new Network("names");
        List<String> names = List.of("no", "1", "a: b", "=x #y", "é 'q' \"r\"", " - ", "null", "long ".repeat(60));
        for (int i = 0; i < names.size(); i += 2) {
            Chan<Integer> channel = net.channel("c" + i);
            net.process(names.get(i), counting(channel, 5));
            net.process(names.get(i + 1), Processes.collecting(channel, 5, new ArrayList<>()));
        }
        Mapping best = on(Grid.crossbar(5)).withWiring().map(net);
        Placement placement = Placement.read(
                Files.writeString(folder.resolve("p.yaml"), best.placement().toYaml()));
        Grid grid = Grid.read(
                Files.writeString(folder.resolve("w.yaml"), best.grid().toYaml()));
        assertThat(placement.named()).isEqualTo(best.placement().named()).containsOnlyKeys(names);
        assertThat(grid.toYaml()).isEqualTo(best.grid().toYaml());
        assertThat(Machine.virtual(grid, Chip.T414)
                        .withPlacement(placement)
                        .run(net)
                        .elapsed())
                .isEqualTo(best.outcome().elapsed());
    }

    @Test
    void aDeadlockOnSomePlacementsIsAWarningAndOnAllIsThrown() {
        var net = new Network("racy");
        Chan<Integer> channel = net.channel("channel");
        net.process("writer", writing(channel, out -> out.write(1)));
        net.process("reader", reading(channel, in -> {
            new Timer().sleep(Duration.ofMillis(1));
            if (in.pending()) {
                in.read();
            }
        }));
        Mapper slowLinks = Mapper.on(Grid.line(2), Chip.T414.withLatency(Duration.ofMillis(5)))
                .withBudget(AMPLE);
        assertThatThrownBy(() -> slowLinks.map(net)).isInstanceOf(DeadlockException.class);

        // Now block keeps the pair together, and auto does not.
        net.process("third", _ -> () -> {}).on(0);
        Mapping best = slowLinks.map(net);
        assertThat(best.warnings()).isNotEmpty().allMatch(warning -> warning.contains("Deadlock"));
        assertThat(best.rivals().getLast().problem()).isPresent();
        assertThat(best.placement().named().get("writer"))
                .isEqualTo(best.placement().named().get("reader"));
    }

    @Test
    void busyDaemonsAreKeptOutOfTheWay() {
        var net = new Network("background");
        IntStream.range(0, 3).forEach(job -> net.process("job " + job, _ -> () -> Cpu.work(Duration.ofMillis(20))));
        IntStream.range(0, 6)
                .forEach(daemon -> net.daemon("daemon " + daemon, _ -> () -> Cpu.work(Duration.ofDays(1))));
        assertThat(on(Grid.mesh(2, 2)).map(net).outcome().elapsed().toMillis()).isEqualTo(20);
    }

    @Test
    void processesThatAreBusyInTheSamePhaseAreKeptApart() {
        var net = new Network("phases");
        IntStream.range(0, 16)
                .forEach(process -> net.process("p" + process, _ -> () -> {
                    new Timer().sleep(Duration.ofMillis(Integer.bitCount(process) % 2 * 10L));
                    Cpu.work(Duration.ofMillis(10));
                }));
        assertThat(on(Grid.mesh(2, 4)).map(net).outcome().elapsed().toMillis())
                .as("two phases, and a timeslice before a sleep can begin")
                .isLessThanOrEqualTo(22);
    }

    @Test
    void aLongRingFindsATourOfTheMesh() {
        TaskGraph.Builder ring = new TaskGraph.Builder();
        IntStream.range(0, 400).forEach(_ -> ring.addUnit(TaskGraph.FREE));
        IntStream.range(0, 400)
                .forEach(unit -> ring.tie(unit * 7 % 400, (unit + 1) * 7 % 400, new TaskGraph.Edge(1, 1, 1, 0)));
        var mesh = new GridDistances(Grid.mesh(20, 20));
        int[] seats = PathPlacement.seats(ring.build(), mesh, new Random(1));
        assertThat(IntStream.range(0, 400).map(unit -> mesh.distance(seats[unit], seats[(unit + 7) % 400])))
                .containsOnly(1);
    }

    @Test
    void aNetworkThatNeverEndsIsRefusedWhenTheBudgetDoes() {
        var net = new Network("endless");
        net.process("ticker", _ -> () -> {
            while (true) {
                Cpu.work(Duration.ofNanos(1));
            }
        });
        assertThatThrownBy(() ->
                        on(Grid.line(2)).withBudget(Duration.ofMillis(200)).map(net))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no run ended within the budget of 0.2 s");
    }

    @Property(tries = 100, seed = "3")
    void aWiringIsAlwaysConnectedWithFourLinksAChip(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 24) int processors) {
        var random = new Random(seed);
        var traffic = new TaskGraph.Builder();
        IntStream.range(0, processors).forEach(_ -> traffic.addUnit(TaskGraph.FREE));
        for (int ties = random.nextInt(5 * processors); ties > 0; ties--) {
            traffic.tie(
                    random.nextInt(1 + random.nextInt(processors)),
                    random.nextInt(processors),
                    new TaskGraph.Edge(1, random.nextInt(9), random.nextInt(4), 0));
        }
        Grid wired = new WiringSearch(traffic.build(), random.nextBoolean(), random).wire(100_000);
        assertThat(IntStream.range(0, processors)).allSatisfy(processor -> {
            assertThat(wired.route(0, processor)).endsWith(processor);
            assertThat(wired.links())
                    .filteredOn(link -> link.a() == processor || link.b() == processor)
                    .hasSizeLessThanOrEqualTo(4);
        });
    }
}

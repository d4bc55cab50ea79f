import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.Slow;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The simulators of occam-ports/, against the general engine fed with the same random numbers. */
@Slow
class SimulatorPortsTest {
    private static final int MORE_THAN_ARE_DRAWN = 2_000;

    private static Distribution times(String name, double mean) {
        return Distribution.sequence(DoubleStream.generate(Queueing.exponential(name, mean))
                .limit(MORE_THAN_ARE_DRAWN)
                .toArray());
    }

    private static List<String> reports(Model model) {
        Result result = Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run();
        return model.nodes().stream()
                .filter(node -> node.type() == NodeSpec.Type.SERVER)
                .map(node -> String.format(
                        Locale.ROOT,
                        "%s served %d, in %.9f on average",
                        node.name(),
                        result.nodes().get(node.name()).departed(),
                        result.nodes().get(node.name()).meanResponse().orElseThrow()))
                .toList();
    }

    private static Machine direct(Grid grid) {
        return Machine.virtual(grid, Chip.T414).withLinks(Links.DIRECT);
    }

    @Test
    void theTandemEqualsTheEngine() {
        Model.Builder model = Model.builder("tandem")
                .until(Queueing.END)
                .node(NodeSpec.source("source", times("source", TandemQueue.MEAN_INTERVAL))
                        .to("s1"));
        for (int i = 1; i <= TandemQueue.STATIONS; i++) {
            model.node(NodeSpec.server("s" + i, times("s" + i, TandemQueue.MEAN_SERVICE))
                    .to(i == TandemQueue.STATIONS ? Model.EXIT : "s" + (i + 1)));
        }
        List<String> expected = reports(model.build());
        for (Machine machine : List.of(Machine.live(), direct(Grid.line(6)))) {
            var screen = new ArrayList<String>();
            machine.run(TandemQueue.reportingTo(screen::add));
            assertThat(screen).hasSize(TandemQueue.STATIONS).isEqualTo(expected);
        }
    }

    @Test
    void theCentralServerEqualsTheEngineAndGainsFromEachProcessor() {
        Model.Builder model = Model.builder("central").until(Queueing.END);
        for (String name : CentralServer.SERVERS) {
            String[] destinations = IntStream.generate(CentralServer.destinations(name))
                    .limit(MORE_THAN_ARE_DRAWN)
                    .mapToObj(CentralServer.SERVERS::get)
                    .toArray(String[]::new);
            NodeSpec server = NodeSpec.server(name, times(name, 1)).to(Route.sequence(destinations));
            model.node(name.equals("cpu") ? server.jobs(8) : server);
        }
        List<String> expected = reports(model.build());
        Machine chips = direct(Grid.read(Path.of("occam-ports/central-server-wiring.yaml")));
        var elapsed = new ArrayList<Duration>();
        for (int processors = 1; processors <= 4; processors++) {
            var screen = new ArrayList<String>();
            elapsed.add(
                    chips.run(CentralServer.placed(processors, 8, screen::add)).elapsed());
            assertThat(screen).hasSize(3).isEqualTo(expected);
        }
        assertThat(elapsed.reversed()).isSorted().doesNotHaveDuplicates();
        var screen = new ArrayList<String>();
        Machine.live().run(CentralServer.placed(4, 8, screen::add));
        assertThat(screen).isEqualTo(expected);
    }

    @Test
    void whatDeadlocksTheNaiveSchemeFinishesUnderTexs() {
        assertDeadlocksButFinishes(NaiveLoop.network(), "waits to read from L2", "merge-in-loop", 4);
        assertDeadlocksButFinishes(NaiveForkAndMerge.network(), "waits to write on x-A", "fork-and-merge", 5);
    }

    private static void assertDeadlocksButFinishes(Network naive, String wait, String model, int jobs) {
        assertThatThrownBy(() -> Machine.live().run(naive))
                .isInstanceOf(DeadlockException.class)
                .hasMessageContainingAll("The cycle:", wait);
        assertThat(Simulation.of(Model.read(Path.of("models", model + ".yaml")))
                        .withProtocol(Protocol.TEXS)
                        .run()
                        .completed())
                .isEqualTo(jobs);
    }

    @Test
    void theCarWashWashesEveryCarAndKeepsItsQueueAtTheAttendant() {
        Result managed =
                Simulation.of(CarWash.model()).withProtocol(Protocol.DMP).run();
        assertThat(managed.digest())
                .isEqualTo(Simulation.of(CarWash.model()).run().digest());
        assertThat(managed.completed()).isEqualTo(1000);
        assertThat(managed.nodes().get("cw1").meanWait()).hasValue(0);
        assertThat(managed.nodes().get("cw1").departed())
                .isGreaterThan(managed.nodes().get("cw2").departed());
    }
}

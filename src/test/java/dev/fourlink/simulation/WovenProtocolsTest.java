package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.NeedsWeaving;
import dev.fourlink.Slow;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.OwnThread;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The protocols' processes need no threads, and do what they would do on threads. */
@NeedsWeaving
class WovenProtocolsTest {
    private static final Machine GRID = Machine.virtual(Grid.mesh(2, 2), Chip.T414);

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @Slow
    @ParameterizedTest
    @MethodSource("models")
    void everyProtocolIsWhollyWovenAndTakesTheSameVirtualTime(Path file) {
        Model whole = Model.read(file);
        Model model =
                whole.toBuilder().warmup(0).until(Math.min(whole.until(), 20)).build();
        for (Protocol protocol : Protocol.values()) {
            if (ProtocolChoice.objection(protocol, new ModelGraph(model)).isEmpty()) {
                Simulation simulation =
                        Simulation.of(model).withProtocol(protocol).withMachine(GRID);
                Result woven = simulation.run();
                Result unwoven = onThreads(simulation);
                assertThat(woven.outcome().ownThreads()).as("%s", protocol).isEmpty();
                assertThat(unwoven.outcome().ownThreads()).isNotEmpty();
                assertThat(List.of(woven.digest(), woven.outcome().elapsed(), woven.messages()))
                        .isEqualTo(List.of(unwoven.digest(), unwoven.outcome().elapsed(), unwoven.messages()));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void aLiveRunIsWhollyWovenToo(Protocol protocol) {
        Model tandem = Model.read(Path.of("models/tandem-4.yaml"));
        assertThat(Simulation.of(tandem.toBuilder().warmup(0).until(50).build())
                        .withProtocol(protocol)
                        .run()
                        .outcome()
                        .ownThreads())
                .isEmpty();
    }

    /** This class is not woven, so nothing in it would notice its own use of a thread. */
    @Test
    void aUsersNodeOrListenerThatIsNotWovenGivesItsProcessAThread() {
        Model model = Models.model(
                5,
                NodeSpec.sourceAt("in", 1, 2).to("mine"),
                NodeSpec.custom("mine", () -> (job, context) -> context.send(job))
                        .to(Model.EXIT));
        assertThat(Simulation.of(model)
                        .withProtocol(Protocol.TANDEM)
                        .run()
                        .outcome()
                        .ownThreads())
                .extracting(OwnThread::process)
                .containsExactly("mine");
        assertThat(Simulation.of(Model.read(Path.of("models/tandem-4.yaml")))
                        .withProtocol(Protocol.SEQUENTIAL)
                        .withProgress(_ -> {})
                        .run()
                        .outcome()
                        .ownThreads())
                .extracting(OwnThread::process)
                .containsExactly("event-list");
    }

    @Test
    void soDoesAFactoryThatIsNotWovenEvenIfItsNodeIsOurs() {
        Node ours = NodeFactory.newNode(NodeSpec.sink("any"));
        Model model = Models.model(
                5,
                NodeSpec.sourceAt("in", 1).to("mine"),
                NodeSpec.custom("mine", () -> ours).to(Model.EXIT));
        assertThat(Simulation.of(model)
                        .withProtocol(Protocol.TANDEM)
                        .run()
                        .outcome()
                        .ownThreads())
                .extracting(OwnThread::process)
                .containsExactly("mine");
    }

    private static Result onThreads(Simulation simulation) {
        System.setProperty("fourlink.weave", "false");
        try {
            return simulation.run();
        } finally {
            System.clearProperty("fourlink.weave");
        }
    }
}

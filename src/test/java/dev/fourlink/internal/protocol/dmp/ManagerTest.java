package dev.fourlink.internal.protocol.dmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.Mutant;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The second manager of a ring of two, against a scripted first. */
class ManagerTest {
    private static final ModelGraph RING = new ModelGraph(Model.builder("ring")
            .until(9)
            .node(NodeSpec.server("a", Distribution.constant(1)).jobs(1).to("b"))
            .node(NodeSpec.server("b", Distribution.constant(1)).to("a"))
            .build());

    @Test
    void aProbeThatIsRejectedLeavesTheWatchdogRunning(@TempDir Path folder) throws IOException {
        assertThat(answerToAStaleProbe()).isInstanceOf(Message.Probe.class);
        var forgetful = new Mutant(
                folder, "protocol/dmp/Manager.java", "boolean jobOnItsWay", "watching = false; boolean jobOnItsWay");
        assertThatThrownBy(() -> forgetful.call(ManagerTest.class, "answerToAStaleProbe"))
                .isInstanceOf(DeadlockException.class);
    }

    private static Message answerToAStaleProbe() {
        var engine = new SimulationRun(RING);
        var net = new Network("ring");
        Chan<Message> first = net.channel("a.in", ChanOptions.unbounded());
        Chan<Message> second = net.channel("b.in", ChanOptions.unbounded().sharedWriters());
        var answers = new ArrayList<Message>();
        net.process("a", io -> {
            var in = io.in(first);
            var out = io.out(second);
            return () -> {
                out.write(new Message.Start());
                out.write(new Message.Probe(0, 0, -1, 0));
                answers.add(in.read());
                out.write(new Message.Termination());
            };
        });
        net.process(
                "b",
                io -> new Manager(
                        engine,
                        List.of(RING.node(1)),
                        new int[] {0, 1},
                        io.in(second),
                        new ManagerChannels(engine, 1, List.of(io.out(first), io.out(second))),
                        ProbeObserver.NONE));
        Machine.virtual(Grid.single(), Chip.T414).run(net);
        return answers.getFirst();
    }
}

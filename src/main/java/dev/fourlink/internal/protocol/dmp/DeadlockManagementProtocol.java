package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Jovanovich's deadlock management: one {@link Manager} a node, each of which can write to every other. Its buffers
 * never block, so management messages always get through; the receive window is what holds jobs back.
 */
public final class DeadlockManagementProtocol {
    /** A poll takes messages for every manager, so the nodes of a larger model share them. */
    private static final int MOST_MANAGERS = 32;

    /** The paper's header, and a job's number and birth. */
    private static final ChanOptions BUFFER =
            ChanOptions.unbounded().sharedWriters().messageBytes(52 + 16);

    private DeadlockManagementProtocol() {}

    public static Network network(SimulationRun engine) {
        return network(engine, ProbeObserver.NONE);
    }

    public static Network network(SimulationRun engine, ProbeObserver observer) {
        List<Vertex> leaders = engine.graph().leaders();
        int managers = Math.min(leaders.size(), MOST_MANAGERS);
        var managerOf = new int[engine.graph().size()];
        var network = new Network(engine.graph().model().name());
        var groups = new ArrayList<List<Vertex>>();
        var buffers = new ArrayList<Chan<Message>>();
        for (int manager = 0; manager < managers; manager++) {
            List<Vertex> group =
                    leaders
                            .subList(manager * leaders.size() / managers, (manager + 1) * leaders.size() / managers)
                            .stream()
                            .flatMap(leader -> leader.joined().stream())
                            .toList();
            for (Vertex node : group) {
                managerOf[node.number()] = manager;
            }
            groups.add(group);
            buffers.add(network.channel(group.getFirst().name() + ".in", BUFFER));
        }
        IntStream.range(0, managers)
                .forEach(self -> network.process(groups.get(self).getFirst().name(), io -> {
                    var channels = new ManagerChannels(
                            engine, self, buffers.stream().map(io::out).toList());
                    return new Manager(
                            engine, groups.get(self), managerOf, io.in(buffers.get(self)), channels, observer);
                }));
        return network;
    }
}

package dev.fourlink.internal.protocol.partitioned;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A {@link PartitionProcess} for each core or processor. The parts go in rounds: each does what is safe, and then sends
 * every other a {@link RoundMessage} of jobs and promises. The earliest event of all is always safe, so it runs any
 * model, and it crosses a long quiet spell in one round.
 */
public final class Partitioned {
    /** A part can be one round ahead of another, and no more. */
    private static final ChanOptions ROUND_MESSAGES = ChanOptions.buffered(2);

    private Partitioned() {}

    public static Network network(SimulationRun engine, NodePartition partition) {
        var network = new Network(engine.graph().model().name());
        var lines = new HashMap<List<Integer>, Chan<RoundMessage>>();
        List<Integer> parts = IntStream.range(0, partition.parts()).boxed().toList();
        parts.forEach(from -> parts.stream()
                .filter(to -> !to.equals(from))
                .forEach(to ->
                        lines.put(List.of(from, to), network.channel(name(from) + " > " + name(to), ROUND_MESSAGES))));
        for (int self : parts) {
            network.process(name(self), io -> {
                var peers = new ArrayList<PartitionProcess.Peer>();
                parts.stream()
                        .filter(other -> other != self)
                        .forEach(other -> peers.add(new PartitionProcess.Peer(
                                other,
                                io.in(Objects.requireNonNull(lines.get(List.of(other, self)))),
                                io.out(Objects.requireNonNull(lines.get(List.of(self, other)))))));
                return () -> new PartitionProcess(engine, partition, self, peers).run();
            });
        }
        return network;
    }

    private static String name(int part) {
        return "part-" + part;
    }
}

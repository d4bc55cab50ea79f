package dev.fourlink.internal.protocol.tandem;

import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.EdgeChannels;
import dev.fourlink.internal.engine.process.OrderedStation;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * The tandem's rule applied to any network of single servers (Chandy and Misra 1978, section 2.2): a process waits for
 * a job on every input, takes the earliest, and passes it on. It is here to show how that deadlocks, and users cannot
 * choose it.
 */
public final class NaiveTandemRule {
    private NaiveTandemRule() {}

    public static Network network(SimulationRun engine) {
        List<Vertex> nodes = engine.graph().declared();
        var network = new Network(engine.graph().model().name());
        var lines = new EdgeChannels<Event>(engine.graph(), network, Event.LINE);
        for (Vertex node : nodes) {
            network.process(node.name(), io -> {
                var ins = new ArrayList<ChannelInput<Event>>();
                var outs = new LinkedHashMap<Integer, ChannelOutput<Event>>();
                lines.into(node).forEach(line -> ins.add(io.in(line)));
                lines.outOf(node).forEach((target, line) -> outs.put(target, io.out(line)));
                return () -> station(engine, node, ins, outs);
            });
        }
        return network;
    }

    private static void station(
            SimulationRun engine, Vertex node, List<ChannelInput<Event>> ins, Map<Integer, ChannelOutput<Event>> outs) {
        var stage = OrderedStation.open(
                engine, node, job -> engine.messages().send(Objects.requireNonNull(outs.get(engine.target(job))), job));
        var held = new ArrayList<Event>();
        for (ChannelInput<Event> in : ins) {
            held.add(in.read());
        }
        while (held.stream().anyMatch(Event::hasJob)) {
            int earliest = held.indexOf(Collections.min(held));
            stage.arrive(held.get(earliest));
            held.set(earliest, ins.get(earliest).read());
        }
        stage.drain();
        for (ChannelOutput<Event> out : outs.values()) {
            engine.messages().send(out, Event.END);
        }
    }
}

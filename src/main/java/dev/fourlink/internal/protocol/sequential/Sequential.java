package dev.fourlink.internal.protocol.sequential;

import dev.fourlink.csp.Network;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.process.EventListSimulator;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.function.DoubleConsumer;

/** One process with one event list. It is a network only so that it can be timed on a chip like the others. */
public final class Sequential {
    private static final int EVENTS_BETWEEN_REPORTS = 512;

    private interface Body {
        void run(EventListSimulator list);
    }

    private Sequential() {}

    public static Network network(SimulationRun engine) {
        return network(engine, list -> {
            for (Event first = list.first(); first != Event.END; first = list.first()) {
                engine.reached(first);
                list.run(Event.END, EVENTS_BETWEEN_REPORTS);
            }
        });
    }

    /**
     * The start of a run, to see how fast its events come.
     *
     * @param pace is told the events in a unit of simulated time, over the second of two stretches of this many; or
     *     zero if the run ends first
     */
    public static Network pilot(SimulationRun engine, int events, DoubleConsumer pace) {
        return network(engine, list -> {
            list.run(Event.END, events);
            double start = list.now();
            pace.accept(list.run(Event.END, events) < events ? 0 : events / (list.now() - start));
        });
    }

    private static Network network(SimulationRun engine, Body body) {
        var network = new Network(engine.graph().model().name());
        network.process("event-list", _ -> () -> {
            var list = new EventListSimulator(
                    engine, engine.graph().size(), new boolean[engine.graph().size()], _ -> {});
            for (ModelGraph.Vertex node : engine.graph().declared()) {
                list.open(node);
            }
            body.run(list);
            list.finish();
        });
        return network;
    }
}

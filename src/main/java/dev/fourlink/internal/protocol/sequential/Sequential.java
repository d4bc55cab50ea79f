package dev.fourlink.internal.protocol.sequential;

import dev.fourlink.csp.Network;
import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.protocol.Agenda;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Event;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** One process with one event list. It is a network only so that it can be timed on a chip like the others. */
public final class Sequential {
    private Sequential() {}

    public static Network network(Engine engine) {
        return network(engine, agenda -> simulate(engine, agenda, Long.MAX_VALUE));
    }

    /**
     * The start of a run, to see how fast its events come.
     *
     * @param pace is told the events in a unit of simulated time, over the second of two stretches of this many; or zero if the run ends first
     */
    public static Network pilot(Engine engine, long events, DoubleConsumer pace) {
        return network(engine, agenda -> {
            simulate(engine, agenda, events);
            double start = agenda.first().time();
            simulate(engine, agenda, events);
            pace.accept(
                    agenda.first() == Event.END
                            ? 0
                            : (double) events / (agenda.first().time() - start));
        });
    }

    private static Network network(Engine engine, Consumer<Agenda> body) {
        var network = new Network(engine.plan().model().name());
        network.process("event-list", _ -> () -> {
            Agenda agenda = engine.newAgenda(engine.plan().size());
            Consumer<Event> output = agenda::add;
            engine.plan().declared().forEach(node -> engine.open(node, output));
            body.accept(agenda);
        });
        return network;
    }

    private static void simulate(Engine engine, Agenda agenda, long mostEvents) {
        Proc self = Proc.current("the event list");
        long cost = engine.costs().eventList();
        for (long left = mostEvents; left > 0 && agenda.first() != Event.END; left--) {
            Event event = agenda.take();
            self.account(Activity.PROTOCOL, cost);
            engine.reached(event);
            engine.station(engine.target(event)).handle(event);
        }
    }
}

package dev.fourlink.internal.protocol.sequential;

import dev.fourlink.csp.Network;
import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.protocol.Agenda;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Event;

/** One process with one event list. It is a network only so that it can be timed on a chip like the others. */
public final class Sequential {
    private Sequential() {}

    public static Network network(Engine engine) {
        var network = new Network(engine.plan().model().name());
        network.process("event-list", _ -> () -> simulate(engine));
        return network;
    }

    private static void simulate(Engine engine) {
        Proc self = Proc.current("the event list");
        Agenda agenda = engine.newAgenda(engine.plan().size());
        engine.plan().declared().forEach(node -> engine.open(node, agenda::add));
        while (agenda.first() != Event.END) {
            Event event = agenda.take();
            self.account(Activity.PROTOCOL, engine.costs().eventList());
            engine.reached(event);
            engine.station(engine.target(event)).handle(event);
        }
    }
}

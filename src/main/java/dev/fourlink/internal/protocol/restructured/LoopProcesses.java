package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.csp.Alt;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.OrderedStation;
import dev.fourlink.internal.engine.process.Outlet;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.station.Station;
import java.util.ArrayDeque;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** The processes round a transfer. */
record LoopProcesses(SimulationRun engine) {
    /** Runs one job ahead of the transfer, and no further. */
    CSProcess source(Vertex node, ChannelOutput<Event> out) {
        return () -> {
            OrderedStation.open(engine, node, job -> engine.messages().send(out, job))
                    .drain();
            engine.messages().send(out, Event.END);
        };
    }

    /** Always ready for the transfer, which could otherwise block on a server that is blocked on it. */
    CSProcess queue(AltingChannelInput<Event> in, AltingChannelOutput<Event> out) {
        return () -> {
            var waiting = new ArrayDeque<Event>();
            var alt = new Alt(out, in);
            for (Event last = Event.BEGINNING; last != Event.END; ) {
                if (waiting.isEmpty() || alt.priSelect() == 1) {
                    waiting.add(in.read());
                } else {
                    last = waiting.remove();
                    engine.messages().send(out, last);
                }
            }
        };
    }

    /**
     * Passes each job on as soon as its departure time is known. Once it is sure that no more will leave before the end
     * of the run it says so, and only keeps the statistics of those that still arrive.
     *
     * @param announces whether it begins by sending its outlook
     */
    CSProcess server(Vertex node, ChannelInput<Event> in, Outlet<LoopReturnMessage> out, boolean announces) {
        return () -> {
            var leaving = new ArrayDeque<Event>();
            if (announces) {
                leaving.add(Event.BEGINNING);
            }
            Station station = engine.open(node, leaving::add);
            boolean open = true;
            for (Event job = Event.BEGINNING; job != Event.END; ) {
                for (Event next = leaving.poll(); next != null; next = leaving.poll()) {
                    if (open) {
                        open = !(node.keepsOrder() && engine.isBeyond(next));
                        // An outlook covers only the jobs that the station has not seen yet.
                        send(
                                out,
                                new LoopReturnMessage(
                                        open ? next : Event.END,
                                        announces && leaving.isEmpty() ? station.outlook() : Event.NO_OUTLOOK));
                    }
                }
                job = in.read();
                if (job != Event.END) {
                    station.handle(job);
                }
            }
            if (open) {
                send(out, new LoopReturnMessage(Event.END, Event.NO_OUTLOOK));
            }
        };
    }

    private void send(Outlet<LoopReturnMessage> out, LoopReturnMessage message) {
        engine.messages().count(message.event());
        out.send(message);
    }
}

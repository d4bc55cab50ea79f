package dev.fourlink.internal.engine.process;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.PendingEvents;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.station.Station;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.model.NodeSpec;

/**
 * A station whose arrivals come in order on one line, and whose departures must leave in order too. A departure that a
 * later job could overtake is held back until no such job can come.
 */
public final class OrderedStation {
    private final Proc process = Proc.current("a stage");
    private final PendingEvents pending;
    private final Station station;
    private final long eventListCost;
    private final boolean keepsOrder;
    private final Outlet<Event> output;

    private OrderedStation(
            SimulationRun engine,
            ModelGraph.Vertex node,
            PendingEvents pending,
            Station station,
            Outlet<Event> output) {
        this.output = output;
        this.pending = pending;
        this.station = station;
        eventListCost = engine.costs().eventList();
        keepsOrder = node.keepsOrder() && node.spec().type() != NodeSpec.Type.SOURCE;
    }

    /** Starts the station. Departures after the end of the run are never output. */
    public static OrderedStation open(SimulationRun engine, ModelGraph.Vertex node, Outlet<Event> output) {
        PendingEvents pending = engine.newPendingEvents(1);
        Station station = engine.open(node, pending::add);
        var stage = new OrderedStation(engine, node, pending, station, output);
        stage.release(Event.BEGINNING);
        return stage;
    }

    public void arrive(Event arrival) {
        release(arrival);
        station.handle(arrival);
        release(arrival);
    }

    /** No more jobs will arrive: does all that is left. */
    public void drain() {
        release(Event.END);
    }

    private void release(Event bound) {
        while (pending.first().before(keepsOrder ? Event.END : bound)) {
            Event event = pending.take();
            process.account(Activity.PROTOCOL, eventListCost);
            if (event.job == null) {
                station.handle(event);
            } else {
                output.send(event);
            }
        }
    }
}

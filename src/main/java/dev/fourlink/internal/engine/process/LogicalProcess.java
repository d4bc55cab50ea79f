package dev.fourlink.internal.engine.process;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.PendingEvents;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a process does for the nodes that it owns, whatever its protocol: queues their arrivals, hands each over when it
 * is safe, and holds back a departure that a later job could overtake. The protocol's part is the <em>horizon</em>, the
 * least of its line clocks: every arrival still to come is after it.
 */
public final class LogicalProcess {
    private final Proc process = Proc.current("a logical process");
    private final SimulationRun engine;
    private final List<Vertex> nodes;
    private final Set<Integer> own;
    private final Outlet<Event> output;
    private final PendingEvents inputs;
    private final PendingEvents departures;
    private final boolean holdsNothingBack;
    private final boolean reports;
    private Event handled = Event.BEGINNING;

    private LogicalProcess(SimulationRun engine, List<Vertex> nodes, Outlet<Event> output) {
        this.engine = engine;
        this.nodes = nodes;
        this.output = output;
        own = nodes.stream().map(Vertex::number).collect(Collectors.toSet());
        inputs = engine.newPendingEvents(nodes.size() + 1);
        departures = engine.newPendingEvents(nodes.size());
        holdsNothingBack = nodes.size() == 1 && nodes.getFirst().keepsOrder();
        reports = own.contains(0);
    }

    /** Starts the nodes. The outlet gets each job that leaves them, with its target set. */
    public static LogicalProcess open(SimulationRun engine, List<Vertex> nodes, Outlet<Event> output) {
        var process = new LogicalProcess(engine, nodes, output);
        process.start();
        return process;
    }

    private void start() {
        for (Vertex node : nodes) {
            engine.open(node, event -> (event.hasJob() ? departures : inputs).add(event));
        }
        engine.checkpoints().ifPresent(earlier -> {
            earlier.arrivalsAt(own).forEach(inputs::add);
            earlier.departuresFrom(own).forEach(departures::add);
        });
    }

    /** Copies its state, between two steps. */
    public Checkpoints.Draft save() {
        var states = new LinkedHashMap<Integer, List<?>>();
        nodes.forEach(node -> states.put(node.number(), engine.save(node.number())));
        return engine.checkpoints().orElseThrow().draft(states, departures.all(), inputs.all());
    }

    /** Queues a job from another process. */
    public void receive(Event job) {
        if (job.before(handled)) {
            throw engine.cameLate(job);
        }

        inputs.add(job);
    }

    /** The earliest event that it holds, or {@link Event#END}. */
    public Event first() {
        return Event.earlier(inputs.first(), departures.first());
    }

    /** Does one thing that is safe, if there is any, but hands over nothing from {@code limit} on. */
    public boolean step(Event horizon, Event limit) {
        Event departure = departures.first();
        Event input = inputs.first();
        if (departure != Event.END && (holdsNothingBack || (departure.before(input) && !horizon.before(departure)))) {
            int target = engine.target(departures.take());
            if (own.contains(target)) {
                inputs.add(departure.routedTo(target));
            } else {
                output.send(departure.routedTo(target));
            }
            return true;
        }
        if (!input.before(departure) || horizon.before(input) || !input.before(limit)) {
            return false;
        }
        handled = inputs.take();
        process.account(Activity.PROTOCOL, engine.costs().eventList());
        if (reports) {
            engine.reached(input);
        }
        engine.station(input.target).handle(input);
        return true;
    }

    /** For a process of one node: a bound after which all that it has yet to output comes. */
    public Event promise(Event horizon) {
        Event next = Event.earlier(horizon, inputs.first().justBefore());
        return Event.earlier(
                departures.first().justBefore(),
                next.through(
                        engine.station(nodes.getFirst().number()).outlook(),
                        nodes.getFirst().ticks()));
    }
}

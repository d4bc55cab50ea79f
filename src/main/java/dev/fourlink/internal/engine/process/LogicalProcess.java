package dev.fourlink.internal.engine.process;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.PendingEvents;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.model.NodeSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** The nodes whose departures need not wait for the horizon, and those departures. */
    private final Set<Integer> sendingAtOnce = new HashSet<>();

    private final PendingEvents promptDepartures;

    /** The nodes whose arrivals need not, as they all come down one line, and those arrivals. */
    private final Set<Integer> takingAtOnce = new HashSet<>();

    private final PendingEvents promptInputs;
    private final boolean reports;
    private Event handled = Event.BEGINNING;

    private LogicalProcess(SimulationRun engine, List<Vertex> nodes, Outlet<Event> output) {
        this.engine = engine;
        this.nodes = nodes;
        this.output = output;
        own = nodes.stream().map(Vertex::number).collect(Collectors.toSet());
        inputs = engine.newPendingEvents(nodes.size() + 1);
        departures = engine.newPendingEvents(nodes.size());
        promptInputs = engine.newPendingEvents(nodes.size());
        promptDepartures = engine.newPendingEvents(nodes.size());
        reports = own.contains(0);
    }

    /** Starts the nodes. The outlet gets each job that leaves them, with its target set. */
    public static LogicalProcess open(SimulationRun engine, List<Vertex> nodes, Outlet<Event> output) {
        return open(engine, nodes, _ -> 0, output);
    }

    /** The same, given the process that owns each other node. The jobs for any one process leave in order. */
    public static LogicalProcess open(
            SimulationRun engine, List<Vertex> nodes, IntUnaryOperator ownerOf, Outlet<Event> output) {
        var process = new LogicalProcess(engine, nodes, output);
        process.findPromptNodes(ownerOf);
        process.start();
        return process;
    }

    /**
     * These let a job cross a chain of nodes without waiting for the horizon at each. An own sender must come first, so
     * that no cycle runs ahead by itself.
     */
    private void findPromptNodes(IntUnaryOperator ownerOf) {
        var writers = new HashMap<Integer, Set<Vertex>>();
        Function<Vertex, Stream<Integer>> lines = node -> node.targets().stream()
                .filter(target -> !own.contains(target.number()))
                .map(target -> ownerOf.applyAsInt(target.number()));
        nodes.forEach(node -> lines.apply(node)
                .forEach(line ->
                        writers.computeIfAbsent(line, _ -> new HashSet<>()).add(node)));
        var earlier = new HashSet<Vertex>();
        for (Vertex node : nodes) {
            if (node.keepsOrder()
                    && lines.apply(node).allMatch(line -> Set.of(node).equals(writers.get(line)))) {
                sendingAtOnce.add(node.number());
            }
            if (node.senders().size() == 1
                    && earlier.contains(node.senders().getFirst())
                    && node.spec().type() != NodeSpec.Type.CUSTOM
                    && !node.keepsQueue()
                    && !node.isCoupled()) {
                takingAtOnce.add(node.number());
            }
            earlier.add(node);
        }
    }

    private void queueInput(Event event) {
        (takingAtOnce.contains(event.target) ? promptInputs : inputs).add(event);
    }

    private void queueDeparture(Event event) {
        (sendingAtOnce.contains(event.sender) ? promptDepartures : departures).add(event);
    }

    private void start() {
        for (Vertex node : nodes) {
            PendingEvents leaving = sendingAtOnce.contains(node.number()) ? promptDepartures : departures;
            engine.open(node, event -> (event.hasJob() ? leaving : inputs).add(event));
        }
        engine.checkpoints().ifPresent(earlier -> {
            earlier.arrivalsAt(own).forEach(this::queueInput);
            earlier.departuresFrom(own).forEach(this::queueDeparture);
        });
    }

    /** Copies its state, between two steps. */
    public Checkpoints.Draft save() {
        var states = new LinkedHashMap<Integer, List<?>>();
        nodes.forEach(node -> states.put(node.number(), engine.save(node.number())));
        return engine.checkpoints()
                .orElseThrow()
                .draft(states, all(departures, promptDepartures), all(inputs, promptInputs));
    }

    private static List<Event> all(PendingEvents some, PendingEvents others) {
        return Stream.concat(some.all().stream(), others.all().stream()).toList();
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
        return Event.earlier(Event.earlier(inputs.first(), promptInputs.first()), firstDeparture());
    }

    private Event firstDeparture() {
        return Event.earlier(departures.first(), promptDepartures.first());
    }

    /** Does one thing that is safe, if there is any, but hands over nothing from {@code limit} on. */
    public boolean step(Event horizon, Event limit) {
        if (promptDepartures.first() != Event.END) {
            route(promptDepartures.take());
            return true;
        }
        if (promptInputs.first().before(limit)) {
            handle(promptInputs.take());
            return true;
        }
        Event departure = departures.first();
        Event input = Event.earlier(inputs.first(), promptInputs.first());
        if (departure.before(input) && !horizon.before(departure)) {
            route(departures.take());
            return true;
        }
        if (!input.before(departure) || horizon.before(input) || !input.before(limit)) {
            return false;
        }
        handled = inputs.take();
        handle(input);
        return true;
    }

    /** Whether it has something to do at once. */
    public boolean canStep(Event horizon, Event limit) {
        return promptDepartures.first() != Event.END
                || promptInputs.first().before(limit)
                || (first().before(limit) && !horizon.before(first()));
    }

    private void route(Event departure) {
        int target = engine.target(departure);
        if (own.contains(target)) {
            queueInput(departure.routedTo(target));
        } else {
            output.send(departure.routedTo(target));
        }
    }

    private void handle(Event input) {
        process.account(Activity.PROTOCOL, engine.costs().eventList());
        if (reports) {
            engine.reached(input);
        }
        engine.station(input.target).handle(input);
    }

    /** For a process of one node: a bound after which all that it has yet to output comes. */
    public Event promise(Event horizon) {
        Event next = Event.earlier(horizon, inputs.first().justBefore());
        return Event.earlier(
                firstDeparture().justBefore(),
                next.through(
                        engine.station(nodes.getFirst().number()).outlook(),
                        nodes.getFirst().ticks()));
    }
}

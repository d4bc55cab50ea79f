package dev.fourlink.internal.engine.process;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.EventSlots;
import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.internal.engine.event.SlotQueue;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.station.ServerArrays;
import dev.fourlink.internal.engine.station.Station;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.model.Node;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Many nodes in one process, whose events it hands over in order. Its {@link ServerArrays} pass jobs to each other
 * without making an {@link Event}.
 */
public final class EventListSimulator {
    /** With fewer nodes than this, all are in the cache anyway. */
    private static final int LEAST_NODES_TO_WARM = 1000;

    private static final int NOT_PLAIN = -1;

    private final Proc process = Proc.current("an event list");
    private final boolean charges = !process.run().scheduler().isLive();
    private final SimulationRun engine;
    private final boolean byClass;
    private final double until;
    private final int mostSteps;
    private final long serviceCost;
    private final boolean[] away;
    private final Consumer<Event> outlet;
    private final ServerArrays servers;

    /**
     * By each node's number: its index among the servers, or {@link #NOT_PLAIN}; and its work, unless no node has any.
     */
    private final int[] indexOf;

    private final long[] work;
    private final EventSlots slots = new EventSlots();
    private final SlotQueue queue;
    private final Consumer<Event> inlet = this::add;
    private double now;
    private int[] setAside = new int[16];
    private int setAsideCount;

    /** Only so that the reads which warm the cache are not optimised away. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    /**
     * For up to this many nodes. A job for a node that is {@code away}, by number, goes to the outlet, with its target;
     * when it is due, or earlier.
     */
    public EventListSimulator(SimulationRun engine, int nodes, boolean[] away, Consumer<Event> outlet) {
        this.engine = engine;
        this.away = away;
        byClass = engine.graph().onlyClass().isEmpty();
        this.outlet = outlet;
        until = engine.graph().model().until();
        mostSteps = engine.graph().mostSteps();
        serviceCost = engine.costs().job().delay();
        servers = new ServerArrays(engine.graph(), hasPlainServers(engine) ? nodes : 0);
        indexOf = new int[away.length];
        Arrays.fill(indexOf, NOT_PLAIN);
        long[] each = IntStream.range(0, away.length)
                .mapToLong(node -> engine.graph().node(node).spec().workPerJob().toNanos())
                .toArray();
        work = LongStream.of(each).anyMatch(nanos -> nanos > 0) ? each : new long[0];
        queue = new SlotQueue(slots, nodes < LEAST_NODES_TO_WARM ? (_, _) -> {} : this::warm);
    }

    /** Only a {@link Station} writes to the event log, or keeps percentiles. */
    private static boolean hasPlainServers(SimulationRun engine) {
        return !engine.keepsEventLog() && !engine.graph().model().percentiles();
    }

    /** Starts a node whose events all come back here. */
    public void open(ModelGraph.Vertex node) {
        open(node, inlet);
    }

    /**
     * Starts a node, and returns an outlook that covers at least its jobs for nodes that are away. Its events go to
     * {@code output}, unless it is a plain server, which routes each job at once.
     */
    public Supplier<Node.Outlook> open(ModelGraph.Vertex node, Consumer<Event> output) {
        if (!hasPlainServers(engine) || !ServerArrays.suits(node)) {
            return engine.open(node, output)::outlook;
        }
        int server = servers.add(node);
        indexOf[node.number()] = server;
        for (Map.Entry<String, Integer> jobs : node.spec().initialJobs().entrySet()) {
            for (int i = 0; i < jobs.getValue(); i++) {
                long id = engine.graph().jobId(node, servers.jobs(server));
                serve(server, node.number(), slots.open(JobRecord.of(id, jobs.getKey(), 0)), 0, Event.FIRST_STEP);
            }
        }
        return () -> servers.outlook(server, away);
    }

    /** One that falls after the end of the run is dropped. */
    public void add(Event event) {
        if (event.time <= until) {
            queue.add(slots.open(event), event.time);
        }
    }

    /** The earliest event, or {@link Event#END}. */
    public Event first() {
        int slot = queue.first();
        return slot == EventSlots.NONE ? Event.END : slots.event(slot);
    }

    /** The time of the last event that it handed over. */
    public double now() {
        return now;
    }

    /** Hands over events up to and at the horizon, but no more than this many. Returns how many it did. */
    public int run(Event horizon, int mostEvents) {
        process.account(Activity.PROTOCOL, 0); // a live run may be stopping
        int done = 0;
        for (int slot; done < mostEvents && (slot = takeUpTo(horizon)) != EventSlots.NONE; done++) {
            double time = slots.time(slot);
            now = time;
            dispatch(slot, time);
        }
        return done;
    }

    /**
     * As {@link #run}, but sets aside the events for these nodes, by number, and leaves {@link #now} as it is. Call
     * {@link #takeBack} before any other method.
     */
    public int runAround(boolean[] avoided, Event horizon, int mostEvents) {
        int done = 0;
        for (int slot; done < mostEvents && (slot = takeUpTo(horizon)) != EventSlots.NONE; done++) {
            double time = slots.time(slot);
            if (slots.target(slot) == Event.ROUTED) {
                slots.route(slot, engine.target(slots.event(slot)));
            }
            if (!avoided[slots.target(slot)]) {
                dispatch(slot, time);
            } else {
                setAside = setAsideCount < setAside.length ? setAside : Arrays.copyOf(setAside, 2 * setAsideCount);
                setAside[setAsideCount++] = slot;
            }
        }
        return done;
    }

    /** Puts the events that were set aside back in the list. */
    public void takeBack() {
        while (setAsideCount > 0) {
            int slot = setAside[--setAsideCount];
            queue.add(slot, slots.time(slot));
        }
    }

    /** An outlook for all the jobs of one of its nodes. */
    public Node.Outlook outlook(ModelGraph.Vertex node) {
        int server = indexOf[node.number()];
        return server == NOT_PLAIN ? engine.station(node.number()).outlook() : servers.outlook(server);
    }

    /** Removes the earliest event and returns its slot, unless there is none up to and at the horizon. */
    private int takeUpTo(Event horizon) {
        int slot = queue.first();
        if (slot == EventSlots.NONE || (slots.time(slot) >= horizon.time && horizon.before(slots.event(slot)))) {
            return EventSlots.NONE;
        }
        queue.remove(slot);
        return slot;
    }

    private void dispatch(int slot, double time) {
        int target = slots.target(slot);
        int steps = slots.steps(slot);
        int server = target == Event.ROUTED ? NOT_PLAIN : indexOf[target];
        if (server != NOT_PLAIN && steps <= mostSteps) {
            chargeForTheList();
            serve(server, target, slot, time, steps);
        } else {
            handOver(slot);
        }
    }

    /** Call when it has handed over its last event. */
    public void finish() {
        servers.finish(engine::keep);
    }

    private void handOver(int slot) {
        Event event = slots.event(slot);
        int target = engine.target(event);
        int server = indexOf[target];
        if (server != NOT_PLAIN) {
            Station.requireTimeToPass(event, mostSteps, engine.graph().node(target));
            chargeForTheList();
            serve(server, target, slot, event.time, event.steps);
            return;
        }
        slots.free(slot);
        if (away[target]) {
            outlet.accept(event.routedTo(target));
        } else {
            chargeForTheList();
            engine.station(target).handle(event);
        }
    }

    /** The job's arrival becomes its departure, in the same slot. */
    private void serve(int server, int number, int slot, double time, int steps) {
        if (charges) {
            process.account(Activity.WORK, serviceCost);
        }
        if (work.length > 0 && work[number] > 0) {
            process.work(work[number]);
        }
        int target = servers.nextTarget(server);
        long sequence = servers.jobs(server);
        double end = byClass ? servers.serve(server, time, slots.job(slot).jobClass()) : servers.serve(server, time);
        slots.set(slot, end, end == time ? steps + 1 : 0, number, sequence, target);
        if (end <= until && !away[target]) {
            queue.add(slot, end);
        } else {
            leave(slot);
        }
    }

    private void leave(int slot) {
        Event departure = slots.event(slot);
        slots.free(slot);
        if (departure.time <= until) {
            outlet.accept(departure);
        }
    }

    private void chargeForTheList() {
        if (charges) {
            process.account(Activity.PROTOCOL, engine.costs().eventList());
        }
    }

    /** None of these reads waits for another, so the memory serves many at once. */
    private void warm(int[] events, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            int target = slots.target(events[i]);
            int server = target == Event.ROUTED ? NOT_PLAIN : indexOf[target];
            sum += server == NOT_PLAIN ? 0 : servers.touch(server);
        }
        touched = sum;
    }
}

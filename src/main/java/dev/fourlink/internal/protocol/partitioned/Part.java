package dev.fourlink.internal.protocol.partitioned;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.PendingEvents;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.EventListSimulator;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.model.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The nodes of one part, under one event list.
 *
 * <p>A <em>border</em> node is one that can send to another part. Its jobs are routed as soon as their order is sure,
 * which is often long before they leave. An <em>entry</em> is one that another part can send to, or that is joined to
 * such a one. A sink that several parts feed runs behind the earliest event of all, where nothing can come late, so
 * that its senders need promise nothing.
 */
final class Part {
    private final Proc process = Proc.current("a part");
    private final SimulationRun engine;
    private final NodePartition partition;
    private final int self;
    private final Consumer<Event> outlet;
    private final EventListSimulator list;

    /** The departures of border nodes that a later job could still overtake. */
    private final PendingEvents unrouted;

    private final PendingEvents forSinks;
    private final List<Supplier<Node.Outlook>> border = new ArrayList<>();
    private final List<Vertex> entries;
    private final boolean[] isEntry;

    /** Whether any event may add an unrouted departure that comes before the next. */
    private boolean overtakes;

    /** The outlet gets each job for another part, with its target. */
    Part(SimulationRun engine, NodePartition partition, int self, Consumer<Event> outlet) {
        this.engine = engine;
        this.partition = partition;
        this.self = self;
        this.outlet = outlet;
        int nodes = partition.nodesOf(self).size();
        var away = new boolean[engine.graph().size()];
        IntStream.range(0, away.length)
                .forEach(node -> away[node] = partition.partOf(node) != self || partition.isSharedSink(node));
        list = new EventListSimulator(engine, nodes, away, this::route);
        unrouted = engine.newPendingEvents(nodes);
        forSinks = engine.newPendingEvents(nodes);
        entries = partition.nodesOf(self).stream()
                .filter(partition::isEntry)
                .map(Vertex::leader)
                .distinct()
                .flatMap(leader -> leader.joined().stream())
                .toList();
        isEntry = new boolean[away.length];
        entries.forEach(node -> isEntry[node.number()] = true);
    }

    void open() {
        Consumer<Event> inOrder = event -> {
            if (event.hasJob() && !engine.isBeyond(event)) {
                route(event);
            } else {
                list.add(event);
            }
        };
        Consumer<Event> overtaking = event -> {
            if (event.hasJob()) {
                unrouted.add(event);
            } else {
                list.add(event);
            }
        };
        for (Vertex node : partition.nodesOf(self)) {
            if (partition.isOnBorder(node)) {
                Supplier<Node.Outlook> outlook = list.open(node, node.keepsOrder() ? inOrder : overtaking);
                border.add(node.ticks() == Ticks.NONE ? outlook : () -> withoutTicks(outlook.get()));
                overtakes |= !node.keepsOrder();
            } else {
                list.open(node);
            }
        }
    }

    /** One promise covers nodes with different ticks, so it is worked out in doubles. */
    private Node.Outlook withoutTicks(Node.Outlook outlook) {
        return new Node.Outlook(
                outlook.notBefore(),
                Ticks.atLeast(outlook.delay(), engine.graph().model().until()));
    }

    /** The time of the last event that it has handed over in order. */
    double now() {
        return list.now();
    }

    /** Does what is safe, up to this many events, and returns how many it did. */
    int work(Event horizon, int mostEvents) {
        if (!overtakes) {
            return list.run(horizon, mostEvents);
        }
        int done = 0;
        while (done < mostEvents) {
            Event departure = unrouted.first();
            if (list.run(Event.earlier(horizon, departure), 1) > 0) {
                done++;
            } else if (departure != Event.END && !horizon.before(departure)) {
                route(unrouted.take());
            } else {
                break;
            }
        }
        return done;
    }

    /**
     * How far the nodes that are not entries may go, once every event up to the horizon is done. What is yet to come
     * must first pass through an entry, which takes its next service time.
     */
    Event innerHorizon(Event horizon) {
        Event inner = overtakes ? horizon : Event.END;
        for (Vertex entry : overtakes ? List.<Vertex>of() : entries) {
            inner = Event.earlier(inner, horizon.through(list.outlook(entry), entry.ticks()));
        }
        return inner;
    }

    /** As {@link #work}, for all but the entries. Call {@link #endInnerWork} before any other method. */
    int workInside(Event innerHorizon, int mostEvents) {
        return overtakes ? 0 : list.runAround(isEntry, innerHorizon, mostEvents);
    }

    void endInnerWork() {
        list.takeBack();
    }

    /** Hands the shared sinks their jobs that are before this. */
    void feedSinks(Event earliest) {
        while (forSinks.first().before(earliest)) {
            Event job = forSinks.take();
            process.account(Activity.PROTOCOL, engine.costs().eventList());
            engine.station(job.target).handle(job);
        }
    }

    void finish() {
        list.finish();
    }

    /** Takes a routed job, for a node of any part. */
    void deliver(Event job) {
        if (partition.partOf(job.target) != self) {
            outlet.accept(job);
        } else if (partition.isSharedSink(job.target)) {
            forSinks.add(job);
        } else if (job.time() < list.now()) {
            throw engine.cameLate(job);
        } else {
            list.add(job);
        }
    }

    private void route(Event departure) {
        deliver(departure.routedTo(engine.target(departure)));
    }

    /** Routes the departures that can no longer be overtaken, and says where the part then stands. */
    Bulletin.Status status(Event horizon, Supplier<Event> firstSent) {
        Event bound = Event.earlier(
                horizon, Event.earlier(list.first(), unrouted.first()).justBefore());
        double now = Math.max(0, bound.time());
        double soonest = Double.POSITIVE_INFINITY;
        double notBefore = soonest;
        double then = 0;
        double delay = Double.MAX_VALUE;
        for (Supplier<Node.Outlook> node : border) {
            Node.Outlook outlook = node.get();
            double leaves = Event.plus(Math.max(now, outlook.notBefore()), outlook.delay());
            if (leaves < soonest) {
                soonest = leaves;
                notBefore = outlook.notBefore();
                then = outlook.delay();
            }
            delay = Math.min(delay, outlook.delay());
        }
        Event promise = bound.through(new Node.Outlook(notBefore, then));
        while (unrouted.first() != Event.END && !promise.before(unrouted.first())) {
            route(unrouted.take());
        }
        return new Bulletin.Status(
                Event.earlier(list.first(), unrouted.first()), firstSent.get(), unrouted.first(), promise, delay);
    }
}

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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * One process of {@code partitioned}: an event list for its own nodes.
 *
 * <p>A <em>border</em> node is one that can send to another part. Its jobs are routed as soon as their order is sure,
 * which is often long before they leave. A sink that several parts feed runs behind the earliest event of all, where
 * nothing can come late, so that its senders need promise nothing.
 */
final class PartitionProcess {
    /** A round should be long beside its messages, and short beside the run, so that parts in a line overlap. */
    private static final int LEAST_LIGHT_EVENTS_A_ROUND = 4096;

    private static final int LEAST_HEAVY_EVENTS_A_ROUND = 16;
    private static final int EVENTS_A_ROUND_FOR_A_NODE = 4;

    /**
     * Live, a part waits on its core for up to this many times its own round. Waking it would take longer than a round,
     * and then the others would sleep too.
     */
    private static final int PATIENCE = 8;

    private static final long MOST_PATIENCE_NANOS = 2_000_000;

    private static final int SPINS_BETWEEN_LOOKS = 8;

    /** Another part, and the lines from it and to it. */
    record Peer(int number, AltingChannelInput<RoundMessage> in, ChannelOutput<RoundMessage> out) {}

    private final Proc process = Proc.current("a part");
    private final SimulationRun engine;
    private final NodePartition partition;
    private final int self;
    private final List<Peer> peers;
    private final boolean live = process.run().scheduler().isLive();
    private final EventListSimulator list;

    /** The departures of border nodes that a later job could still overtake. */
    private final PendingEvents unrouted;

    private final PendingEvents forSinks;
    private final List<Supplier<Node.Outlook>> border = new ArrayList<>();
    private final List<List<Event>> outgoing = new ArrayList<>();

    /**
     * The time that it came to in each round that is still ahead of the earliest of all. They are few, or a part that
     * nobody feeds would fill the others' memory.
     */
    private final ArrayDeque<Double> lead = new ArrayDeque<>();

    private Event firstSent = Event.END;
    private long roundBegan = System.nanoTime();

    /** Whether any event may add an unrouted departure that comes before the next. */
    private boolean overtakes;

    PartitionProcess(SimulationRun engine, NodePartition partition, int self, List<Peer> peers) {
        this.engine = engine;
        this.partition = partition;
        this.self = self;
        this.peers = peers;
        int nodes = partition.nodesOf(self).size();
        var away = new boolean[engine.graph().size()];
        IntStream.range(0, away.length)
                .forEach(node -> away[node] = partition.partOf(node) != self || partition.isSharedSink(node));
        list = new EventListSimulator(engine, nodes, away, this::route);
        unrouted = engine.newPendingEvents(nodes);
        forSinks = engine.newPendingEvents(nodes);
        IntStream.range(0, partition.parts()).forEach(_ -> outgoing.add(new ArrayList<>()));
    }

    void run() {
        List<Vertex> nodes = partition.nodesOf(self);
        open(nodes);
        boolean light = live
                && engine.graph().declared().stream()
                        .allMatch(node -> node.spec().workPerJob().isZero());
        int mostEvents = Math.max(
                EVENTS_A_ROUND_FOR_A_NODE * nodes.size(),
                light ? LEAST_LIGHT_EVENTS_A_ROUND : LEAST_HEAVY_EVENTS_A_ROUND);
        for (Event horizon = Event.BEGINNING; ; ) {
            RoundMessage.Status[] statuses = exchange(status(horizon));
            Event first = SafeTimeBounds.first(statuses);
            while (forSinks.first().before(first)) {
                handle(forSinks.take());
            }
            if (first == Event.END) {
                list.finish();
                return;
            }
            if (self == 0) {
                engine.reached(first);
            }
            horizon = SafeTimeBounds.of(self, partition, statuses);
            lead.removeIf(time -> time <= first.time());
            if (lead.size() <= partition.parts() && work(Event.earlier(horizon, inStep(statuses[self])), mostEvents)) {
                lead.add(list.now());
            }
        }
    }

    /**
     * A part that feeds those that feed it stops at its own promise. Or it would get ahead, and then they would take
     * turns to wait for each other.
     */
    private Event inStep(RoundMessage.Status own) {
        return partition.isOnCycle(self) && own.delay() > 0
                ? own.promiseAfter(own.first().justBefore())
                : Event.END;
    }

    private void open(List<Vertex> nodes) {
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
        for (Vertex node : nodes) {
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

    /** Does what is safe, up to this many events, and says whether there was any. */
    private boolean work(Event horizon, int mostEvents) {
        if (!overtakes) {
            return list.run(horizon, mostEvents) > 0;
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
        return done > 0;
    }

    private void handle(Event forSink) {
        process.account(Activity.PROTOCOL, engine.costs().eventList());
        engine.station(engine.target(forSink)).handle(forSink);
    }

    private void route(Event departure) {
        int target = engine.target(departure);
        deliver(departure.routedTo(target), target);
    }

    private void deliver(Event job, int target) {
        int part = partition.partOf(target);
        boolean forSink = partition.isSharedSink(target);
        if (part != self) {
            outgoing.get(part).add(job);
            firstSent = forSink ? firstSent : Event.earlier(firstSent, job);
        } else if (forSink) {
            forSinks.add(job);
        } else if (job.time() < list.now()) {
            throw engine.cameLate(job);
        } else {
            list.add(job);
        }
    }

    /** Routes the departures that can no longer be overtaken, and says where the part then stands. */
    private RoundMessage.Status status(Event horizon) {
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
        return new RoundMessage.Status(
                Event.earlier(list.first(), unrouted.first()), firstSent, unrouted.first(), promise, delay);
    }

    /** Tells every other part, hears from each, and returns all the statuses. */
    private RoundMessage.Status[] exchange(RoundMessage.Status own) {
        var statuses = new RoundMessage.Status[partition.parts()];
        statuses[self] = own;
        firstSent = Event.END;
        for (Peer peer : peers) {
            List<Event> jobs = outgoing.get(peer.number);
            if (jobs.isEmpty()) {
                engine.messages().countNull();
            } else {
                engine.messages().countJobs();
            }
            peer.out.write(new RoundMessage(own, List.copyOf(jobs)));
            jobs.clear();
        }
        long sent = System.nanoTime();
        long deadline = sent + Math.min(PATIENCE * (sent - roundBegan), MOST_PATIENCE_NANOS);
        for (Peer peer : peers) {
            if (live && !engine.isSpread()) {
                linger(peer.in, deadline);
            }
            RoundMessage message = peer.in.read();
            statuses[peer.number] = message.status();
            message.jobs().forEach(job -> deliver(job, engine.target(job)));
        }
        roundBegan = System.nanoTime();
        return statuses;
    }

    private static void linger(AltingChannelInput<RoundMessage> in, long deadline) {
        while (!in.pending() && System.nanoTime() - deadline < 0) {
            for (int spin = 0; spin < SPINS_BETWEEN_LOOKS; spin++) {
                Thread.onSpinWait();
            }
        }
    }
}

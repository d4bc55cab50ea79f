package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.engine.coupling.CoupledNodes;
import dev.fourlink.internal.engine.coupling.Departure;
import dev.fourlink.internal.engine.coupling.Occupancy;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.internal.engine.queueing.QueueNode;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.engine.statistics.StuckCycle;
import dev.fourlink.model.Node;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The way in and out of a coupled node. It chooses each job's target as the job leaves, and holds the job while that
 * target is full.
 *
 * <p>It puts a choice off by one step where others of its set may still have something to do at that instant: at the
 * start of the run, and before looking for the shortest queue as services end.
 */
final class Gate implements Occupancy.Holder {
    private final CoupledNodes set;
    private final Occupancy occupancy;
    private final JobRouter router;
    private final NodeContext context;
    private final @Nullable QueueNode server;
    private final boolean compares;
    private final ArrayDeque<Departure> putOff = new ArrayDeque<>(0);
    private final Consumer<StuckCycle> deadlocks;

    Gate(
            ModelGraph.Vertex vertex,
            CoupledNodes set,
            JobRouter router,
            NodeContext context,
            Node node,
            NodeCounters counters) {
        this.set = set;
        this.router = router;
        this.context = context;
        occupancy = set.occupancy(vertex.number());
        server = node instanceof QueueNode queue ? queue : null;
        compares = !NodeFactory.view(vertex.spec()).compared().isEmpty();
        deadlocks = counters::deadlock;
        occupancy.heldBy(this);
    }

    Occupancy occupancy() {
        return occupancy;
    }

    /** Returns whether the job has left. {@code first} says that this is the first step of an instant. */
    boolean offer(Departure departure, boolean first) {
        if (putOff.isEmpty() && !(first && (compares || context.now() == 0))) {
            return send(departure);
        }
        if (putOff.isEmpty()) {
            context.remind(context.now());
        }
        putOff.add(departure);
        return false;
    }

    /** Returns whether this waking was the gate's own, and not the node's. */
    boolean wake(Event waking) {
        if (putOff.isEmpty() || waking.steps == Event.FIRST_STEP) {
            return false;
        }
        // A server that is freed only asks for a waking, so it adds nothing to the list meanwhile.
        for (Departure next = putOff.poll(); next != null; next = putOff.poll()) {
            if (send(next) && server != null) {
                server.state().released(next.job(), context);
            }
        }
        return true;
    }

    /** Call after each event. */
    void settle(Event event) {
        set.settle(occupancy, event, deadlocks);
    }

    @Override
    public void release(Departure departure, Event cause) {
        context.advanceTo(cause.time, cause.steps);
        leave(departure);
        if (server != null) {
            server.state().released(departure.job(), context);
        }
    }

    @Override
    public boolean isHaltedBy(int blockedJobs) {
        return server != null && server.state().isHaltedBy(blockedJobs);
    }

    List<?> save() {
        return SavedValues.of(
                occupancy.save(), putOff.stream().map(Departure::save).toList());
    }

    void restore(SavedValues saved) {
        occupancy.restore(saved.part());
        saved.list(Object.class).stream().map(Departure::restore).forEach(putOff::add);
    }

    private boolean send(Departure ready) {
        Departure routed = ready.target() == Event.ROUTED ? ready.to(router.target(ready.job())) : ready;
        boolean leaves = set.depart(occupancy, routed);
        if (leaves) {
            leave(routed);
        }
        return leaves;
    }

    private void leave(Departure departure) {
        context.leave(departure.job(), departure.start(), context.now(), departure.target());
    }
}

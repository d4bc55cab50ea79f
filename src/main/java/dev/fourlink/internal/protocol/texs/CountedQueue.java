package dev.fourlink.internal.protocol.texs;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.station.Station;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.model.Node;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A node whose waiting jobs are only counted. Its station sees each job as it arrives, for the statistics. A second
 * cursor on the same service times then works out each departure again when that job comes to the head of the queue, so
 * none need be stored.
 */
final class CountedQueue {
    static final double NEVER = Double.POSITIVE_INFINITY;

    private final Proc process = Proc.current("a queue");
    private final Vertex node;
    private final DoubleSupplier serviceTimes;
    private @Nullable Station station;
    private final long eventListCost;
    private double now;
    private long jobs;
    private double departure;

    /** A source's next waking. */
    private Event waking = Event.END;

    private CountedQueue(SimulationRun engine, Vertex node) {
        this.node = node;
        eventListCost = engine.costs().eventList();
        serviceTimes = engine.serviceTimes(node);
    }

    static CountedQueue open(SimulationRun engine, Vertex node) {
        var queue = new CountedQueue(engine, node);
        queue.station = engine.open(node, queue::emitted);
        return queue;
    }

    /** When the job at the head leaves. */
    double nextDeparture() {
        return jobs == 0 ? NEVER : departure;
    }

    double nextWaking() {
        return waking.time();
    }

    /** No job that arrives at this time or later leaves before the time returned. */
    double earliestAfter(double time) {
        Node.Outlook outlook = Objects.requireNonNull(station).outlook();
        return time == NEVER ? NEVER : Ticks.plus(Math.max(time, outlook.notBefore()), outlook.delay(), node.ticks());
    }

    /** The time must be no later than the next departure, or the job would not simply wait behind the others. */
    void arrive(double time) {
        handle(SimulationRun.anonymous(time, node));
    }

    void wake() {
        Event due = waking;
        waking = Event.END;
        handle(due);
    }

    void depart() {
        if (--jobs > 0) {
            departure = Ticks.plus(departure, serviceTimes.getAsDouble(), node.ticks());
        }
    }

    private void handle(Event event) {
        now = event.time();
        process.account(Activity.PROTOCOL, eventListCost);
        Objects.requireNonNull(station).handle(event);
    }

    private void emitted(Event event) {
        if (!event.hasJob()) {
            waking = event;
        } else if (jobs++ == 0) {
            departure = Ticks.plus(Math.max(now, departure), serviceTimes.getAsDouble(), node.ticks());
        }
    }
}

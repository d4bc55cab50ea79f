package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Cost;

/** Bytes on their way along a route. Each processor between the ends receives them whole, and then passes them on. */
final class Message extends Calendar.Event {
    private final Fabric fabric;
    private final Wire[] route;
    private final long bytes;
    private final Runnable delivery;
    private int hop;
    /** As of the moment that it left the wire. */
    private Trail trail;

    Message(Fabric fabric, Wire[] route, long bytes, Runnable delivery) {
        this.fabric = fabric;
        this.route = route;
        this.bytes = bytes;
        this.delivery = delivery;
        trail = fabric.calendar.trail;
    }

    long bytes() {
        return bytes;
    }

    void depart() {
        route[hop].carry(this);
    }

    /** Its last byte has left the wire; it arrives after the link's latency. */
    void crossed() {
        trail = fabric.calendar.trail;
        route[hop].account.book(fabric.timings.latency);
        fabric.calendar.set(this, fabric.calendar.now() + fabric.timings.latency);
    }

    @Override
    Trail trailSoFar() {
        return trail.then(route[hop].account, fabric.timings.latency - (time() - fabric.calendar.now()));
    }

    @Override
    void fire() {
        fabric.calendar.trail = trailSoFar();
        if (++hop == route.length) {
            delivery.run();
            return;
        }
        Processor via = route[hop].sender();
        var forwarding = new Task(true, via.forwarding) {
            @Override
            void paid() {
                depart();
                via.vacate();
            }
        };
        forwarding.debt = fabric.timings.of(Cost.FORWARD);
        via.enqueue(forwarding);
    }
}

package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Cost;

/** Bytes on their way along a route. Each processor between the ends receives them whole, and then passes them on. */
final class RoutedMessage extends EventCalendar.Event {
    private final GridHardware hardware;
    private final LinkWire[] route;
    private final long bytes;
    private final Runnable delivery;
    private int hop;
    /** As of the moment that it left the wire. */
    private CriticalPath path;

    RoutedMessage(GridHardware hardware, LinkWire[] route, long bytes, Runnable delivery) {
        this.hardware = hardware;
        this.route = route;
        this.bytes = bytes;
        this.delivery = delivery;
        path = hardware.calendar.path;
    }

    long bytes() {
        return bytes;
    }

    void depart() {
        route[hop].carry(this);
    }

    /** Its last byte has left the wire; it arrives after the link's latency. */
    void crossed() {
        path = hardware.calendar.path;
        route[hop].account.book(hardware.timings.latency);
        hardware.calendar.set(this, hardware.calendar.now() + hardware.timings.latency);
    }

    @Override
    CriticalPath pathSoFar() {
        return path.then(route[hop].account, hardware.timings.latency - (time() - hardware.calendar.now()));
    }

    @Override
    void fire() {
        hardware.calendar.path = pathSoFar();
        if (++hop == route.length) {
            delivery.run();
            return;
        }
        Processor via = route[hop].sender();
        var forwarding = new ProcessorTask(true, via.forwarding) {
            @Override
            void paid() {
                depart();
                via.vacate();
            }
        };
        forwarding.debt = hardware.timings.of(Cost.FORWARD);
        via.enqueue(forwarding);
    }
}

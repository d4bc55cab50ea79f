package dev.fourlink.internal.virtual;

import java.util.List;

/**
 * A channel's way from one processor to another, and back. Between neighbours the link's own acknowledgement bits answer a message.
 * Further apart, the message bears a header, and a header travels back.
 */
final class Circuit {
    final int origin;
    final int destination;
    private final Fabric fabric;
    private final Wire[] there;
    private final Wire[] back;

    Circuit(Fabric fabric, List<Wire> there) {
        this.fabric = fabric;
        this.there = there.toArray(Wire[]::new);
        back = there.reversed().stream().map(Wire::opposite).toArray(Wire[]::new);
        origin = there.getFirst().from;
        destination = there.getLast().to;
    }

    /** Whether it keeps to occam's rule: one hop, on a wire of its own. */
    boolean isDirect() {
        return there.length == 1 && there[0].channels == 1;
    }

    void send(long bytes, Runnable delivery) {
        new Message(fabric, there, bytes + (there.length > 1 ? fabric.timings.headerBytes : 0), delivery).depart();
    }

    void acknowledge(Runnable delivery) {
        if (back.length > 1) {
            new Message(fabric, back, fabric.timings.headerBytes, delivery).depart();
        } else {
            new Message(fabric, back, 0, delivery).crossed();
        }
    }
}

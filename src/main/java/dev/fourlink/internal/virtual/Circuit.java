package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.Channel;
import java.util.List;

/**
 * The way from a writer's processor to a channel's reader, and back.
 *
 * <p>A message travels at once, into a buffer that the channel has at the reader's side, and so never holds up a wire.
 * The writer waits until it has been read and that is acknowledged. Between neighbours the link's own acknowledgement
 * bits do that. Further apart, the message bears a header, and a header travels back.
 */
final class Circuit {
    private final Fabric fabric;
    private final Channel channel;
    private final List<Wire> there;
    private final List<Wire> back;

    Circuit(Fabric fabric, Channel channel, List<Wire> there) {
        this.fabric = fabric;
        this.channel = channel;
        this.there = there;
        back = there.reversed().stream().map(Wire::opposite).toList();
    }

    void send(ProcessTask writer) {
        long header = there.size() > 1 ? fabric.timings.headerBytes : 0;
        new Message(fabric, there, writer.bytes + header, () -> {
                    if (channel.post(writer.process)) {
                        acknowledge(writer);
                    }
                })
                .depart();
    }

    void acknowledge(ProcessTask writer) {
        writer.circuit = null;
        if (back.size() > 1) {
            new Message(fabric, back, fabric.timings.headerBytes, writer::wake).depart();
        } else {
            new Message(fabric, back, 0, writer::wake).crossed();
        }
    }
}

package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Links;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One channel's messages on the grid.
 *
 * <p>If the channel has one declared reader, a message sets out as soon as it is written, into a buffer at that
 * reader's side, and so never holds up a wire. Otherwise it cannot know where to go until a reader takes it, and
 * travels then, as on a real link. Either way a reader does not go on until the message has reached it, nor the writer
 * of a rendezvous until that is acknowledged.
 */
final class ChannelTraffic {
    /** A store that overwrites forgets values without telling us, so only this many are followed. */
    private static final int MOST_TRANSMISSIONS_IF_LOSSY = 1024;

    /** A value in the channel's buffer: where it is or is going, and who waits for it to get there. */
    private static final class Transmission {
        final ProcessAccounts.Entry writer;
        final long bytes;
        int processor;
        boolean arrived = true;
        Runnable onArrival = () -> {};

        Transmission(ProcessAccounts.Entry writer, long bytes, int processor) {
            this.writer = writer;
            this.bytes = bytes;
            this.processor = processor;
        }
    }

    private final Run run;
    private final GridHardware hardware;
    private final GridChannel channel;
    private final Map<Long, ChannelRoute> circuits = new HashMap<>(2);
    private final ArrayDeque<Transmission> transmissions = new ArrayDeque<>(0);
    private @Nullable ChannelRoute latest;

    ChannelTraffic(Run run, GridHardware hardware, GridChannel channel) {
        this.run = run;
        this.hardware = hardware;
        this.channel = channel;
    }

    /** The size of the message that this process is writing, or has read. */
    static long bytes(Channel channel, Proc process) {
        return channel.messageBytes() > 0 ? channel.messageBytes() : MessageSizes.of(process.message());
    }

    /** The way to the channel's declared reader, if it has one on another processor. */
    @Nullable
    ChannelRoute toReader(Proc writer) {
        Proc reader = channel.input().soleHolder();
        return reader == null || reader.processor() == writer.processor()
                ? null
                : circuit(writer.processor(), reader.processor());
    }

    void handed(ProcessTask writer, ProcessTask reader) {
        hardware.communications++;
        long bytes = bytes(channel, writer.process);
        writer.entry.sent(reader.entry, bytes);
        int from = writer.location();
        if (!writer.takeWaiver() && from != reader.process.processor()) {
            ChannelRoute circuit = circuit(from, reader.process.processor());

            writer.hold();
            reader.hold();
            circuit.send(bytes, () -> {
                reader.letGo();
                circuit.acknowledge(writer::letGo);
            });
        }
    }

    void stored(ProcessTask writer, boolean lossy) {
        var transmission = new Transmission(writer.entry, bytes(channel, writer.process), writer.process.processor());
        ChannelRoute circuit = toReader(writer.process);
        boolean free = writer.takeWaiver();
        if (circuit != null) {
            transmission.processor = circuit.destination;
        }
        if (circuit != null && !free) {
            transmission.arrived = false;
            circuit.send(transmission.bytes, () -> {
                transmission.arrived = true;
                transmission.onArrival.run();
                channel.delivered();
            });
        }

        transmissions.add(transmission);
        if (lossy && transmissions.size() > MOST_TRANSMISSIONS_IF_LOSSY) {
            transmissions.remove();
        }
    }

    /** Whether the next value of a queue has yet to reach its reader's processor. */
    boolean isInFlight() {
        ChannelBuffer store = channel.store();
        return !transmissions.isEmpty() && !transmissions.element().arrived && store != null && store.isQueue();
    }

    void fetched(ProcessTask reader, boolean empty) {
        hardware.communications++;
        Transmission transmission = transmissions.poll();
        if (empty) {
            transmissions.clear();
        }
        if (transmission != null) {
            transmission.writer.sent(reader.entry, transmission.bytes);
        }
        int to = reader.process.processor();
        if (transmission == null || (transmission.arrived && transmission.processor == to)) {
            return;
        }
        reader.hold();
        transmission.onArrival = transmission.processor == to
                ? reader::letGo
                : () -> circuit(transmission.processor, to).send(transmission.bytes, reader::letGo);
        if (transmission.arrived) {
            transmission.onArrival.run();
        }
    }

    private ChannelRoute circuit(int from, int to) {
        ChannelRoute last = latest;
        if (last == null || last.origin != from || last.destination != to) {
            last = lookUp(from, to);
            latest = last;
        }
        return last;
    }

    private ChannelRoute lookUp(int from, int to) {
        return circuits.computeIfAbsent((long) from << Integer.SIZE | to, _ -> {
            ChannelRoute circuit = hardware.connect(from, to);
            if (hardware.links == Links.DIRECT && !circuit.isDirect()) {
                run.stop(
                        new RunEnding.Refused(
                                "direct links: channel '" + channel.name() + "' goes from processor " + from
                                        + " to processor " + to
                                        + ", but no link between them is free that way. Move a process, add a link, or use routed links"));
            }
            return circuit;
        });
    }
}

package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Links;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Store;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One channel's messages on the grid.
 *
 * <p>If the channel has one declared reader, a message sets out as soon as it is written, into a buffer at that reader's side, and so
 * never holds up a wire. Otherwise it cannot know where to go until a reader takes it, and travels then, as on a real link. Either way
 * a reader does not go on until the message has reached it, nor the writer of a rendezvous until that is acknowledged.
 */
final class Traffic {
    /** A store that overwrites forgets values without telling us, so only this many are followed. */
    private static final int MOST_PARCELS_IF_LOSSY = 1024;

    /** A value in the channel's buffer: where it is or is going, and who waits for it to get there. */
    private static final class Parcel {
        final Ledger.Page writer;
        final long bytes;
        int processor;
        boolean arrived = true;
        Runnable onArrival = () -> {};

        Parcel(Ledger.Page writer, long bytes, int processor) {
            this.writer = writer;
            this.bytes = bytes;
            this.processor = processor;
        }
    }

    private final Run run;
    private final Fabric fabric;
    private final Channel channel;
    private final Map<Long, Circuit> circuits = new HashMap<>(2);
    private final ArrayDeque<Parcel> parcels = new ArrayDeque<>(0);
    private @Nullable Circuit latest;

    Traffic(Run run, Fabric fabric, Channel channel) {
        this.run = run;
        this.fabric = fabric;
        this.channel = channel;
    }

    /** The size of the message that this process is writing, or has read. */
    static long bytes(Channel channel, Proc process) {
        return channel.messageBytes() > 0 ? channel.messageBytes() : MessageSizes.of(process.message());
    }

    /** The way to the channel's declared reader, if it has one on another processor. */
    @Nullable
    Circuit toReader(Proc writer) {
        Proc reader = channel.input().soleHolder();
        return reader == null || reader.processor() == writer.processor()
                ? null
                : circuit(writer.processor(), reader.processor());
    }

    void handed(ProcessTask writer, ProcessTask reader) {
        fabric.communications++;
        long bytes = bytes(channel, writer.process);
        writer.page.sent(reader.page, bytes);
        int from = writer.location();
        if (!writer.takeWaiver() && from != reader.process.processor()) {
            Circuit circuit = circuit(from, reader.process.processor());

            writer.hold();
            reader.hold();
            circuit.send(bytes, () -> {
                reader.letGo();
                circuit.acknowledge(writer::letGo);
            });
        }
    }

    void stored(ProcessTask writer, boolean lossy) {
        var parcel = new Parcel(writer.page, bytes(channel, writer.process), writer.process.processor());
        Circuit circuit = toReader(writer.process);
        boolean free = writer.takeWaiver();
        if (circuit != null) {
            parcel.processor = circuit.destination;
        }
        if (circuit != null && !free) {
            parcel.arrived = false;
            circuit.send(parcel.bytes, () -> {
                parcel.arrived = true;
                parcel.onArrival.run();
                channel.delivered();
            });
        }

        parcels.add(parcel);
        if (lossy && parcels.size() > MOST_PARCELS_IF_LOSSY) {
            parcels.remove();
        }
    }

    /** Whether the next value of a queue has yet to reach its reader's processor. */
    boolean isInFlight() {
        Store store = channel.store();
        return !parcels.isEmpty() && !parcels.element().arrived && store != null && store.isQueue();
    }

    void fetched(ProcessTask reader, boolean empty) {
        fabric.communications++;
        Parcel parcel = parcels.poll();
        if (empty) {
            parcels.clear();
        }
        if (parcel != null) {
            parcel.writer.sent(reader.page, parcel.bytes);
        }
        int to = reader.process.processor();
        if (parcel == null || (parcel.arrived && parcel.processor == to)) {
            return;
        }
        reader.hold();
        parcel.onArrival = parcel.processor == to
                ? reader::letGo
                : () -> circuit(parcel.processor, to).send(parcel.bytes, reader::letGo);
        if (parcel.arrived) {
            parcel.onArrival.run();
        }
    }

    private Circuit circuit(int from, int to) {
        Circuit last = latest;
        if (last == null || last.origin != from || last.destination != to) {
            last = lookUp(from, to);
            latest = last;
        }
        return last;
    }

    private Circuit lookUp(int from, int to) {
        return circuits.computeIfAbsent((long) from << Integer.SIZE | to, _ -> {
            Circuit circuit = fabric.connect(from, to);
            if (fabric.links == Links.DIRECT && !circuit.isDirect()) {
                run.stop(
                        new Ending.Refused(
                                "direct links: channel '" + channel.name() + "' goes from processor " + from
                                        + " to processor " + to
                                        + ", but no link between them is free that way. Move a process, add a link, or use routed links"));
            }
            return circuit;
        });
    }
}

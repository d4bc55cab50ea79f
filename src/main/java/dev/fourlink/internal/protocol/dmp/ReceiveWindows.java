package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.internal.engine.event.Event;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A manager's receive windows, as sender and as receiver. A line may have only so many jobs that its receiver has not
 * yet dealt with; the rest wait at the sender. Each line has its own window and keeps time order, so a job that is shut
 * out is later than those that shut it out, and never the minimum.
 */
final class ReceiveWindows {
    private static final int SIZE = 32;

    private static final class Outgoing {
        final ArrayDeque<Event> waiting = new ArrayDeque<>(0);
        int room = SIZE;
        long sent;
    }

    private static final class Incoming {
        final ArrayDeque<Event> queued = new ArrayDeque<>(0);
        int freed;
        long received;
    }

    private final ManagerChannels channels;
    private final Map<Integer, Outgoing> outgoing = new TreeMap<>();
    private final Map<Integer, Incoming> incoming = new TreeMap<>();

    ReceiveWindows(ManagerChannels channels) {
        this.channels = channels;
    }

    void send(int to, Event job) {
        outgoing(to).waiting.add(job);
        flush(to);
    }

    void widen(int to, int freed) {
        outgoing(to).room += freed;
        flush(to);
    }

    /** The earliest job that is waiting for room, or {@link Event#END}. */
    Event firstWaiting() {
        Event first = Event.END;
        for (Outgoing line : outgoing.values()) {
            first = line.waiting.isEmpty() ? first : Event.earlier(first, line.waiting.element());
        }
        return first;
    }

    /** Every job that is waiting for room. */
    List<Event> allWaiting() {
        return outgoing.values().stream().flatMap(line -> line.waiting.stream()).toList();
    }

    long sentTo(int to) {
        return outgoing(to).sent;
    }

    long receivedFrom(int from) {
        return incoming(from).received;
    }

    void received(int from, Event job) {
        incoming(from).queued.add(job);
        incoming(from).received++;
    }

    /** Every job before this event has been dealt with. Tells each sender for whom that has freed half a window. */
    void freeBefore(Event top) {
        for (Map.Entry<Integer, Incoming> entry : incoming.entrySet()) {
            Incoming line = entry.getValue();
            for (; !line.queued.isEmpty() && line.queued.element().before(top); line.freed++) {
                line.queued.remove();
            }
            if (line.freed >= SIZE / 2) {
                channels.send(entry.getKey(), new Message.Window(channels.self(), line.freed));
                line.freed = 0;
            }
        }
    }

    private void flush(int to) {
        Outgoing line = outgoing(to);
        while (!line.waiting.isEmpty() && line.room > 0) {
            line.room--;
            line.sent++;
            channels.send(to, new Message.Job(channels.self(), line.waiting.remove()));
        }
    }

    private Outgoing outgoing(int to) {
        return outgoing.computeIfAbsent(to, _ -> new Outgoing());
    }

    private Incoming incoming(int from) {
        return incoming.computeIfAbsent(from, _ -> new Incoming());
    }
}

package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Link;
import dev.fourlink.internal.kernel.Witness;
import java.util.ArrayDeque;

/**
 * One direction of a link. It carries one message at a time, first come first served, without the processor. It is slower
 * while the opposite wire is busy, if the chip says so, since acknowledgement bits share that wire.
 */
final class Wire extends Calendar.Event {
    final int from;
    final int to;
    final Account account;

    /** How many channels have been routed over it. */
    int channels;

    /** Which of the links between its two processors it is on, from 0. */
    private final int ordinal;

    private final Processor sender;
    private final Calendar calendar;
    private final Timings timings;
    private final ArrayDeque<Message> queue = new ArrayDeque<>(2);
    private Wire opposite = this;

    /** Of the message at the head of the queue, as of {@link #since}. */
    private double bytesLeft;

    private double byteTime;
    private long since;
    private long busy;
    private long bytes;
    private long messages;

    /** Of all that it has carried since it was last idle. */
    private Trail trail;

    private Wire(int from, int to, int ordinal, Account account, Fabric fabric) {
        this.from = from;
        this.to = to;
        this.ordinal = ordinal;
        this.account = account;
        sender = fabric.processor(from);
        calendar = fabric.calendar;
        timings = fabric.timings;
        trail = calendar.trail;
    }

    /** Makes a link, and returns its wire from {@code a} to {@code b}. */
    static Wire link(Link link, int ordinal, Fabric fabric) {
        var there = new Wire(link.a(), link.b(), ordinal, Account.of(link), fabric);
        there.opposite = new Wire(link.b(), link.a(), ordinal, there.account, fabric);

        there.opposite.opposite = there;
        return there;
    }

    Processor sender() {
        return sender;
    }

    Wire opposite() {
        return opposite;
    }

    long busy() {
        accrue();
        return busy;
    }

    long bytes() {
        return bytes;
    }

    long messages() {
        return messages;
    }

    void carry(Message message) {
        accrue();
        queue.add(message);
        if (queue.size() == 1) {
            trail = calendar.trail;
            beginNext();
        }
    }

    @Override
    Trail trailSoFar() {
        accrue();
        return trail;
    }

    @Override
    void fire() {
        calendar.trail = trailSoFar();
        Message message = queue.remove();
        bytes += message.bytes();
        messages++;
        beginNext();
        message.crossed();
    }

    private void beginNext() {
        if (!queue.isEmpty()) {
            bytesLeft = (double) queue.element().bytes();
            plan();
        }
        if (!opposite.queue.isEmpty() && opposite.byteTime != opposite.currentByteTime()) {
            opposite.accrue();
            opposite.plan();
        }
    }

    private void plan() {
        byteTime = currentByteTime();
        calendar.set(this, calendar.now() + Math.round(bytesLeft * byteTime));
    }

    private double currentByteTime() {
        return opposite.queue.isEmpty() ? timings.byteAlone : timings.byteBothWays;
    }

    private void accrue() {
        long spent = calendar.now() - since;
        if (!queue.isEmpty() && spent > 0) {
            busy += spent;
            Witness witness = calendar.witness;
            if (witness != null) {
                witness.carried(from, to, ordinal, since, calendar.now());
            }
            trail = account.spend(spent, trail);
            bytesLeft -= (double) spent / byteTime;
        }
        since = calendar.now();
    }
}

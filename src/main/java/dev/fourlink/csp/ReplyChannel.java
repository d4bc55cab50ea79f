package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.process.Run;

/**
 * A channel for the answer to one request. Put its sender in the request, and read its receiver.
 *
 * <p>A write never waits, and never fails because the asker has given up, so a slow or absent client cannot hold up a
 * server. The server may write any number of values. It closes the sender to end a stream of them, or to refuse.
 *
 * @param <T> the answer
 */
public final class ReplyChannel<T> {
    private final Sender<T> sender;
    private final Receiver<T> receiver;

    ReplyChannel(Run run, boolean forOutsideThreads) {
        Channel channel = ChanOptions.unbounded().sharedWriters().open(run, "reply", false);
        sender = new Sender<>(Closures.lease(channel.output(), Lease.Kind.REPLY));
        receiver = new Receiver<>(Closures.lease(channel.input(), Lease.Kind.REPLY));
        Closures.lease(channel.input(), Lease.Kind.REPLY); // it stays open, so the last receiver never leaves
        if (forOutsideThreads) {
            channel.input().giveToTheWorld();
            channel.output().giveToTheWorld();
        }
    }

    /** The end to send with the request. */
    public Sender<T> sender() {
        return sender;
    }

    /** The end at which the answer comes. */
    public Receiver<T> receiver() {
        return receiver;
    }
}
